/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/faces/whole-skin.h"

#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/masks/faces/people.h"
#include "core/masks/surfaces.h"

/* The radius is a share of the largest face's width. */
static const EwSurfaces surfaces = { .radius = 0.1f, .threshold = 8, .none = 0.15f, .all = 0.55f };

static EwField *
open_rough (const EwPeople *people, const EwRect extent)
{
  const EwPlanes whole = ew_planes_select (&people->skin, EW_PEOPLE_WHOLE, 1);
  EwPlanes copy;

  if (ew_planes_alloc (&copy, whole.rect, 1))
    return NULL;
  ew_planes_copy (&copy, &whole);
  return ew_field_enlarge (ew_field_from_planes (&copy), (int)people->unit, extent.width,
                           extent.height);
}

EwError
ew_whole_skin_find (const EwLayer *layer, EwField **mask, EwJob *job)
{
  EwPeople people = { 0 };
  EwSurfaces sized = surfaces;
  float widest = 0;
  int factor = 1;
  EwField *copy = ew_people_copy (layer, &factor);

  EW_TRY (ew_people_find (&people, copy, &layer->space, (float)factor, job));
  for (int i = 0; i < people.faces.count; i++)
    widest = fmaxf (widest, people.faces.face[i].pose.width);
  sized.radius *= widest;
  *mask = people.faces.count > 0
              ? ew_mask_by_surfaces (open_rough (&people, layer->extent), layer, &sized)
              : ew_mask_empty (layer->extent);
  ew_people_clear (&people);
  return NULL;
}
