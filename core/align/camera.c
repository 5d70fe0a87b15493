/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/align/camera.h"

#include <math.h>

#include "core/align/align.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"

/* Shots are compared at about this many pixels at most. */
#define SMALL_AREA 700000.0
/* Of two shots' edges, for them to show one scene. */
#define LEAST_LIKENESS 0.3f
#define LEAST_LIKENESS_RELIT 0.18f
/* A shot whose typical shift is below this many pixels was taken from a tripod. */
#define LEAST_SHIFT 0.2f

int
ew_camera_reduction (const EwRect frame)
{
  return (int)ceil (sqrt ((double)ew_rect_area (frame) / SMALL_AREA));
}

EwError
ew_camera_reduce (const EwLayer *shot, const EwRect frame, EwField **small, EwJob *job)
{
  EwField *linear = ew_layer_field (shot, frame, EW_MODEL_LINEAR);

  return ew_field_keep (ew_field_reduce (linear, ew_camera_reduction (frame)), small, job);
}

static EwError
keep_lightness (EwField *lab, EwField **kept, EwJob *job)
{
  return ew_field_keep (ew_field_pick (ew_field_ref (lab), (int[]){ 0, 3 }, 2), kept, job);
}

/* Whether most of the picture has moved: the mesh also bends where something crosses a still scene.
 */
static bool
camera_moved (const EwPlanes *nodes, const int factor)
{
  size_t moved = 0;

  for (int y = 0; y < nodes->rect.height; y++)
    for (int x = 0; x < nodes->rect.width; x++)
      moved += hypotf (*ew_planes_at (nodes, 0, x, y), *ew_planes_at (nodes, 1, x, y))
               > LEAST_SHIFT / (float)factor;
  return 2 * moved > ew_rect_area (nodes->rect);
}

EwError
ew_camera_motion (EwField *first, EwField *second, const int factor, const EwLighting lighting,
                  EwMotion *motion, EwJob *job)
{
  EwField *pictures[2] = { NULL, NULL };
  EwAlignment found = { 0 };
  EwError error = keep_lightness (first, &pictures[0], job);

  if (!error)
    error = keep_lightness (second, &pictures[1], job);
  ew_field_unref (first);
  ew_field_unref (second);
  if (!error)
    error = ew_align (pictures[0], pictures[1], &found, job);
  ew_field_unref (pictures[0]);
  ew_field_unref (pictures[1]);
  motion->blank = isnan (found.likeness);
  motion->alike
      = found.likeness >= (lighting == EW_LIGHT_SAME ? LEAST_LIKENESS : LEAST_LIKENESS_RELIT);
  if (error || !motion->alike || !camera_moved (&found.mesh.nodes, factor))
    {
      ew_planes_free (&found.mesh.nodes);
      return error;
    }
  motion->small = found.mesh;
  motion->shift = found.shift * (float)factor;
  return ew_mesh_magnify (&motion->small, factor, &motion->full);
}

void
ew_motion_clear (EwMotion *motion)
{
  ew_planes_free (&motion->small.nodes);
  ew_planes_free (&motion->full.nodes);
  *motion = (EwMotion){ 0 };
}
