/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/frames/steady.h"

#include <math.h>

#include "core/align/align.h"
#include "core/align/exposure.h"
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

  return ew_field_keep (ew_field_reduce (linear, reduction (recipe)), small, recipe->job);
}

static EwField *
lightness_of (const EwRecipe *recipe, EwField *small)
{
  return ew_field_pick (ew_field_lab_from_linear (ew_field_ref (small), &recipe->layer->space),
                        (int[]){ 0, 3 }, 2);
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

/* Leaves `mesh` without nodes where the frame is best left where it is. */
static EwError
find_motion (const EwRecipe *recipe, EwField *current, EwField *other, EwMesh *mesh)
{
  EwField *pictures[2] = { NULL, NULL };
  EwAlignment found = { 0 };
  EwError error = ew_field_keep (lightness_of (recipe, current), &pictures[0], recipe->job);

  if (!error)
    error = ew_field_keep (lightness_of (recipe, other), &pictures[1], recipe->job);
  if (!error)
    error = ew_align (pictures[0], pictures[1], &found, recipe->job);
  ew_field_unref (pictures[0]);
  ew_field_unref (pictures[1]);
  if (!error && found.likeness >= LEAST_LIKENESS
      && camera_moved (&found.mesh.nodes, reduction (recipe)))
    *mesh = found.mesh;
  else
    ew_planes_free (&found.mesh.nodes);
  return error;
}

static EwError
compare (EwSteady *steady, const EwRecipe *recipe, const int index, EwField *other)
{
  EwMesh mesh = { 0 };

  EW_TRY (find_motion (recipe, steady->small, other, &mesh));

  const bool moved = mesh.nodes.plane[0] != NULL;
  EwField *aligned
      = moved ? ew_field_warp (ew_field_ref (other), &mesh, EW_BORDER_EMPTY) : ew_field_ref (other);
  EwError error = ew_exposure_match (steady->small, aligned, steady->gains[index], recipe->job);

  if (!error && moved)
    error = ew_mesh_magnify (&mesh, reduction (recipe), &steady->meshes[index]);
  ew_field_unref (aligned);
  ew_planes_free (&mesh.nodes);
  return error;
}

EwError
ew_steady_measure (EwSteady *steady, const EwRecipe *recipe, const int index)
{
  EwField *other = NULL;

  if (steady->known[index])
    return NULL;
  if (!steady->small)
    EW_TRY (make_small (recipe, recipe->layer, &steady->small));
  EW_TRY (make_small (recipe, &recipe->aux[index], &other));

  const EwError error = compare (steady, recipe, index, other);

  ew_field_unref (other);
  steady->known[index] = !error;
  return error;
}

EwField *
ew_steady_open (const EwSteady *steady, const EwRecipe *recipe, const int index)
{
  const EwSource *source = &recipe->aux[index];
  const EwMesh *mesh = &steady->meshes[index];
  EwField *linear = ew_field_from_source (source, recipe->layer->extent, EW_MODEL_LINEAR);
  EwField *frame
      = ew_field_lab_from_linear (ew_field_expose (linear, steady->gains[index]), &source->space);

  return mesh->nodes.plane[0] ? ew_field_warp (frame, mesh, EW_BORDER_EMPTY) : frame;
}

void
ew_steady_clear (EwSteady *steady)
{
  ew_field_unref (steady->small);
  for (int i = 0; i < EW_FRAMES_MAX_OTHERS; i++)
    ew_planes_free (&steady->meshes[i].nodes);
}
