/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/faces/landmarks.h"

#include "core/base/ramp.h"
#include "core/masks/faces/tint.h"

/* All lengths are in a face's own coordinates. */
#define MOUTH_DOWN 0.31f
#define BROW_DOWN (-0.215f)
/* The nostrils lie this share of the way from the eyes to the mouth. */
#define NOSE_SHARE 0.67f
/* How far a nose counts as skin: its shape is of the size of blotches. */
#define ON_NOSE 0.6f

/* The mouth is looked for in a view of this many pixels to a width, and in its pixels: how far from
 * the usual place, and half the size of a mouth. */
enum
{
  PIXELS = 64,
  REACH = 8,
  HALF_WIDTH = 9,
  HALF_HEIGHT = 3,
  COLUMNS = 2 * (REACH + HALF_WIDTH) + 1,
  ROWS = 2 * (REACH + 3 * HALF_HEIGHT + 1) + 1,
};

static void
follow_eyes (EwFace *face)
{
  const EwPoint left = ew_pose_to_own (&face->pose, face->eyes[0]);
  const EwPoint right = ew_pose_to_own (&face->pose, face->eyes[1]);
  const float apart = ew_point_distance (left, right) / (2 * EW_EYE_ACROSS);
  const float slope = atan2f (right.y - left.y, right.x - left.x);

  face->shows_eyes &= fabsf (slope) < 0.3f && apart > 0.7f && apart < 1.25f;
  if (!face->shows_eyes)
    return;
  face->in_profile = false;
  face->pose = (EwPose){ { (face->eyes[0].x + face->eyes[1].x) / 2,
                           (face->eyes[0].y + face->eyes[1].y) / 2 },
                         face->pose.width * (1 + apart) / 2,
                         face->pose.tilt + 0.8f * slope };
  face->pose.center = ew_pose_to_picture (&face->pose, (EwPoint){ 0, -EW_EYE_DOWN });
}

static float
mean_around (const float *plane, const int x, const int y, const int half_height)
{
  float sum = 0;

  for (int row = y - half_height; row <= y + half_height; row++)
    for (int column = x - HALF_WIDTH; column <= x + HALF_WIDTH; column++)
      sum += plane[row * COLUMNS + column];
  return sum / (float)((2 * half_height + 1) * (2 * HALF_WIDTH + 1));
}

/* Lips are redder than what is above and below them, and have level edges. */
static EwPoint
find_mouth (const EwPose *pose, const EwPyramid *lab)
{
  const EwPose at
      = { ew_pose_to_picture (pose, (EwPoint){ 0, MOUTH_DOWN }), pose->width, pose->tilt };
  float l[ROWS * COLUMNS], a[ROWS * COLUMNS], b[ROWS * COLUMNS];
  float *redness = a, *edges = b;
  double x_sum = 0, y_sum = 0, total = 1e-30;

  ew_pose_view (&at, PIXELS, lab,
                &(EwPlanes){ { -COLUMNS / 2, -ROWS / 2, COLUMNS, ROWS }, 3, COLUMNS, { l, a, b } });
  for (int i = 0; i < ROWS * COLUMNS; i++)
    {
      const EwTint tint = ew_tint (l[i], a[i], b[i]);
      const float above = l[i < COLUMNS ? i : i - COLUMNS];
      const float below = l[i + COLUMNS < ROWS * COLUMNS ? i + COLUMNS : i];

      redness[i] = tint.a - tint.b / 2;
      edges[i] = fabsf (logf ((above + 16) / (below + 16)));
    }
  for (int down = -REACH; down <= REACH; down++)
    for (int across = -REACH; across <= REACH; across++)
      {
        const int x = COLUMNS / 2 + across, y = ROWS / 2 + down, beside = 2 * HALF_HEIGHT + 1;
        const EwPoint off = { ((float)across + 0.5f) / PIXELS, ((float)down + 0.5f) / PIXELS };
        const float red = mean_around (redness, x, y, HALF_HEIGHT)
                          - (mean_around (redness, x, y - beside, HALF_HEIGHT - 1)
                             + mean_around (redness, x, y + beside, HALF_HEIGHT - 1))
                                / 2;
        const float odds = 45 * red + 48 * mean_around (edges, x, y, HALF_HEIGHT)
                           - 900 * off.x * off.x - 600 * off.y * off.y;
        const double weight = exp (fmin (odds, 200));

        x_sum += weight * off.x;
        y_sum += weight * off.y;
        total += weight;
      }
  return (EwPoint){ (float)(x_sum / total), MOUTH_DOWN + (float)(y_sum / total) };
}

void
ew_landmarks_locate (EwFace *face, const EwPyramid *lab)
{
  follow_eyes (face);
  face->mouth = find_mouth (&face->pose, lab);
}

static EwPoint
nostrils_of (const EwFace *face)
{
  return (EwPoint){ face->mouth.x, EW_EYE_DOWN + NOSE_SHARE * (face->mouth.y - EW_EYE_DOWN) };
}

/* 1 on the rim of the ellipse with these half axes. */
static float
ellipse (const EwPoint own, const EwPoint center, const float across, const float down)
{
  const float x = (own.x - center.x) / across, y = (own.y - center.y) / down;

  return sqrtf (x * x + y * y);
}

float
ew_landmarks_spare (const EwFace *face, const EwPoint place)
{
  const EwPoint own = ew_pose_to_own (&face->pose, place), half = { fabsf (own.x), own.y };

  if (face->in_profile)
    return 1;

  const float eye = ellipse (half, (EwPoint){ EW_EYE_ACROSS - 0.005f, -0.1f }, 0.095f, 0.045f);
  const float brow = ellipse (half, (EwPoint){ 0.2f, BROW_DOWN }, 0.125f, 0.03f);
  const float nose = ellipse (own, nostrils_of (face), 0.13f, 0.048f);
  const float lips
      = ellipse (own, (EwPoint){ face->mouth.x, face->mouth.y + 0.005f }, 0.185f, 0.068f);
  const float ridge = ellipse (own, (EwPoint){ face->mouth.x, 0.06f }, 0.1f, 0.16f);

  return (ON_NOSE + (1 - ON_NOSE) * ew_smooth_ramp (ridge, 0.9f, 1.5f))
         * ew_smooth_ramp (eye, 1, 1.4f) * ew_smooth_ramp (brow, 0.8f, 1.5f)
         * ew_smooth_ramp (nose, 0.9f, 1.5f) * ew_smooth_ramp (lips, 0.92f, 1.2f);
}

bool
ew_landmarks_are_clear (const EwFace *face, const EwPoint place, const float radius)
{
  const EwPoint own = ew_pose_to_own (&face->pose, place), half = { fabsf (own.x), own.y };
  const float more = radius / face->pose.width;
  const EwPoint lips = { face->mouth.x, face->mouth.y + 0.01f };

  /* Here the eye and its brow are one. */
  return ellipse (half, (EwPoint){ 0.21f, -0.155f }, 0.2f + more, 0.135f + more) > 1
         && ellipse (own, nostrils_of (face), 0.19f + more, 0.11f + more) > 1
         && ellipse (own, lips, 0.29f + more, 0.16f + more) > 1;
}
