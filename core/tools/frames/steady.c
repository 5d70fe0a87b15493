/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/frames/steady.h"

#include <math.h>

#include "core/align/align.h"
#include "core/fields/map.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"

/* Frames are compared at about this many pixels at most. */
#define SMALL_AREA 700000.0
/* Below this likeness the frames show different scenes, or nothing but noise. */
#define LEAST_LIKENESS 0.3f
/* A frame whose typical shift is below this many pixels was shot from a tripod. */
#define LEAST_SHIFT 0.2f

static int
reduction (const EwRecipe *recipe)
{
  return (int)ceil (sqrt ((double)ew_rect_area (recipe->layer->extent) / SMALL_AREA));
}

static EwError
make_small (const EwRecipe *recipe, const EwSource *source, EwField **small)
{
  EwField *linear = ew_field_from_source (source, recipe->layer->extent, EW_MODEL_LINEAR);
  EwField *lab
      = ew_field_lab_from_linear (ew_field_reduce (linear, reduction (recipe)), &source->space);

  return ew_field_keep (ew_field_pick (lab, (int[]){ 0, 3 }, 2), small, recipe->job);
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
ew_steady_measure (EwSteady *steady, const EwRecipe *recipe, const int index)
{
  EwField *other = NULL;
  EwAlignment found;

  if (steady->known[index])
    return NULL;
  if (!steady->small)
    EW_TRY (make_small (recipe, recipe->layer, &steady->small));
  EW_TRY (make_small (recipe, &recipe->aux[index], &other));

  EwError error = ew_align (steady->small, other, &found, recipe->job);

  ew_field_unref (other);
  EW_TRY (error);
  if (found.likeness >= LEAST_LIKENESS && camera_moved (&found.mesh.nodes, reduction (recipe)))
    error = ew_mesh_magnify (&found.mesh, reduction (recipe), &steady->meshes[index]);
  ew_planes_free (&found.mesh.nodes);
  steady->known[index] = !error;
  return error;
}

EwField *
ew_steady_apply (const EwSteady *steady, const int index, EwField *frame)
{
  const EwMesh *mesh = &steady->meshes[index];

  return mesh->nodes.plane[0] ? ew_field_warp (frame, mesh, EW_BORDER_EMPTY) : frame;
}

void
ew_steady_clear (EwSteady *steady)
{
  ew_field_unref (steady->small);
  for (int i = 0; i < EW_FRAMES_MAX_OTHERS; i++)
    ew_planes_free (&steady->meshes[i].nodes);
}
