/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/faces/face.h"

void
ew_pose_view (const EwPose *pose, const float pixels, const EwPyramid *picture,
              const EwPlanes *view)
{
  const float step = pose->width / fabsf (pixels);
  const int level = ew_clamp ((int)floorf (log2f (step) - 0.2f), 0, picture->levels - 1);
  const EwPlanes *from = &picture->level[level];
  const float scale = 1 / (float)(1 << level);
  const float across_x = scale * pose->width / pixels * cosf (pose->tilt);
  const float across_y = scale * pose->width / pixels * sinf (pose->tilt);

  for (int row = view->rect.y; row < ew_rect_bottom (view->rect); row++)
    {
      const EwPoint start
          = ew_pose_to_picture (pose, (EwPoint){ ((float)view->rect.x + 0.5f) / pixels,
                                                 ((float)row + 0.5f) / fabsf (pixels) });

      for (int c = 0; c < view->channels; c++)
        {
          float *to = ew_planes_row (view, c, row);

          for (int i = 0; i < view->rect.width; i++)
            to[i] = ew_planes_between (from, c, scale * start.x + (float)i * across_x,
                                       scale * start.y + (float)i * across_y);
        }
    }
}
