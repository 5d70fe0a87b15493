/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/frames/steady.h"

#include <math.h>
#include <string.h>

#include "core/align/camera.h"
#include "core/align/exposure.h"

static EwError
compare (EwSteady *steady, const EwRecipe *recipe, const int index, EwField *other)
{
  const EwSpace *space = &recipe->layer->space;
  EwMotion motion = { 0 };
  EwError error = ew_camera_motion (ew_field_lab_from_linear (ew_field_ref (steady->small), space),
                                    ew_field_lab_from_linear (ew_field_ref (other), space),
                                    ew_camera_reduction (recipe->layer->extent), EW_LIGHT_SAME,
                                    &motion, recipe->job);
  EwField *aligned = ew_field_warp (ew_field_ref (other), &motion.small, EW_BORDER_EMPTY);

  if (!error)
    error = ew_exposure_match (steady->small, aligned, steady->gains[index], recipe->job);
  ew_field_unref (aligned);
  if (!error)
    {
      steady->meshes[index] = motion.full;
      motion.full = (EwMesh){ 0 };
    }
  ew_motion_clear (&motion);
  return error;
}

static EwError
take_over (EwSteady *steady, const EwSteady *finer, const double factor, const int index)
{
  if (finer->meshes[index].nodes.plane[0])
    EW_TRY (ew_mesh_magnify (&finer->meshes[index], factor, &steady->meshes[index]));
  memcpy (steady->gains[index], finer->gains[index], sizeof steady->gains[index]);
  steady->known[index] = true;
  return NULL;
}

EwError
ew_steady_measure (EwSteady *steady, const EwSteady *finer, const EwRecipe *recipe, const int index)
{
  EwField *other = NULL;

  if (steady->known[index])
    return NULL;
  if (finer && finer->known[index]
      && fmod (finer->meshes[index].step * recipe->scale / recipe->finer_scale, 1) == 0)
    return take_over (steady, finer, recipe->scale / recipe->finer_scale, index);
  if (!steady->small)
    EW_TRY (ew_camera_reduce (recipe->layer, recipe->layer->extent, &steady->small, recipe->job));
  EW_TRY (ew_camera_reduce (&recipe->aux[index], recipe->layer->extent, &other, recipe->job));

  const EwError error = compare (steady, recipe, index, other);

  ew_field_unref (other);
  steady->known[index] = !error;
  return error;
}

EwField *
ew_steady_open (const EwSteady *steady, const EwRecipe *recipe, const int index)
{
  const EwLayer *source = &recipe->aux[index];
  EwField *linear = ew_layer_field (source, recipe->layer->extent, EW_MODEL_LINEAR);
  EwField *frame
      = ew_field_lab_from_linear (ew_field_expose (linear, steady->gains[index]), &source->space);

  return ew_field_warp (frame, &steady->meshes[index], EW_BORDER_EMPTY);
}

void
ew_steady_clear (EwSteady *steady)
{
  ew_field_unref (steady->small);
  for (int i = 0; i < EW_FRAMES_MAX_OTHERS; i++)
    ew_planes_free (&steady->meshes[i].nodes);
}
