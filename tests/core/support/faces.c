/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/support/faces.h"

#include "core/base/ramp.h"

const float test_light_skin[3] = { 0.86f, 0.68f, 0.58f },
            test_dark_skin[3] = { 0.33f, 0.21f, 0.16f };

/* Each is mirrored, and multiplies the skin: the center, the half axes, how soft, and by what. */
static const struct
{
  float x, y, across, down, soft, gain[3];
} parts[] = {
  { 0.19f, -0.12f, 0.15f, 0.1f, 0.9f, { 0.74f, 0.7f, 0.7f } },       /* an eye's socket */
  { 0.2f, -0.215f, 0.12f, 0.022f, 0.4f, { 0.45f, 0.42f, 0.42f } },   /* its brow */
  { 0.187f, -0.112f, 0.08f, 0.034f, 0.3f, { 0.45f, 0.45f, 0.45f } }, /* lashes */
  { 0.187f, -0.1f, 0.066f, 0.02f, 0.2f, { 2.2f, 2.7f, 3.1f } },      /* the white */
  { 0.187f, -0.105f, 0.032f, 0.032f, 0.2f, { 0.25f, 0.25f, 0.25f } },
  { 0.045f, 0.165f, 0.03f, 0.015f, 0.5f, { 0.45f, 0.4f, 0.4f } }, /* a nostril */
  { 0, 0.18f, 0.12f, 0.04f, 0.9f, { 0.82f, 0.8f, 0.8f } },
  { 0, 0.315f, 0.17f, 0.055f, 0.25f, { 0.88f, 0.66f, 0.72f } }, /* lips */
  { 0, 0.305f, 0.18f, 0.012f, 0.6f, { 0.5f, 0.45f, 0.45f } },
};

static float
inside (const EwPoint own, const float x, const float y, const float across, const float down,
        const float soft)
{
  return ew_smooth_ramp (hypotf ((fabsf (own.x) - x) / across, (own.y - y) / down), 1 + soft,
                         1 - soft);
}

void
test_draw_face (const TestImage *image, const EwPose pose, const float skin[3])
{
  for (int y = 0; y < image->height; y++)
    for (int x = 0; x < image->width; x++)
      {
        const EwPoint own = ew_pose_to_own (&pose, (EwPoint){ (float)x + 0.5f, (float)y + 0.5f });
        const float hair = inside (own, 0, -0.12f, 0.52f, 0.62f, 0.03f);
        const float face = inside (own, 0, 0.06f, 0.42f, 0.54f, 0.03f);

        for (int c = 0; c < 3 && hair + face > 0; c++)
          {
            float *pixel = test_pixel (image, x, y) + c,
                  color = skin[c] * (1 - 1.1f * own.x * own.x);
            float level = (float)test_encode (*pixel);

            for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
              color *= 1
                       + (parts[i].gain[c] - 1)
                             * inside (own, parts[i].x, parts[i].y, parts[i].across, parts[i].down,
                                       parts[i].soft);
            level += hair * (0.1f - level);
            *pixel = (float)test_decode (level + face * (color - level));
          }
      }
}

EwPoint
test_draw_pimple (const TestImage *image, const EwPose pose, const EwPoint own)
{
  static const float depth[3] = { 0.2f, 0.5f, 0.45f };
  const EwPoint center = ew_pose_to_picture (&pose, own);

  for (int y = 0; y < image->height; y++)
    for (int x = 0; x < image->width; x++)
      {
        const float away
            = 100 * ew_point_distance ((EwPoint){ (float)x + 0.5f, (float)y + 0.5f }, center)
              / pose.width;

        for (int c = 0; c < 3 && away < 4; c++)
          test_pixel (image, x, y)[c] *= expf (-depth[c] * expf (-away * away / 2));
      }
  return center;
}
