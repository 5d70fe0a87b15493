/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/local/masks.h"

#include <string.h>

#include "core/base/shared.h"

/* In pixels: what lies here is far outside any layer, and still fits an int. */
#define FARTHEST 1e8f

EwPart
ew_part_new (const EwPartKind kind, const int width, const int height)
{
  const float across = (float)width, down = (float)height, side = fminf (across, down);
  EwPart part = { .kind = kind,
                  .from = { across / 2, kind == EW_PART_LINEAR ? 0.15f * down : down / 2 },
                  .to = { across / 2, down / 2 },
                  .radius = { 0.3f * side, 0.3f * side } };

  for (int i = 0; i < EW_PART_N_PARAMS; i++)
    part.values[i] = ew_part_params[i]->initial;
  return part;
}

EwPart
ew_part_copy (const EwPart *part)
{
  ew_shared_ref (part->strokes);
  ew_shared_ref (part->found.raster);
  return *part;
}

void
ew_part_clear (EwPart *part)
{
  ew_shared_unref (part->strokes);
  ew_shared_unref (part->found.raster);
  *part = (EwPart){ 0 };
}

void
ew_part_forget (EwPart *part)
{
  if (part->kind == EW_PART_SELECTION)
    return;
  ew_shared_unref (part->found.raster);
  part->found = (EwPlaced){ 0 };
  part->n_found = 0;
}

static bool
are_equal (const float *a, const float *b, const int count)
{
  for (int i = 0; i < count; i++)
    if (a[i] != b[i])
      return false;
  return true;
}

bool
ew_parts_match (const EwPart *a, const EwPart *b)
{
  for (int i = EW_PART_FEATHER; i < EW_PART_N_PARAMS; i++)
    if (a->values[i] != b->values[i])
      return false;
  return a->kind == b->kind && a->from.x == b->from.x && a->from.y == b->from.y
         && a->to.x == b->to.x && a->to.y == b->to.y && are_equal (a->radius, b->radius, 2)
         && a->angle == b->angle && a->has_color == b->has_color
         && are_equal (a->color, b->color, 3) && a->strokes == b->strokes
         && ew_placed_equal (&a->found, &b->found) && a->n_found == b->n_found;
}

EwStrokes *
ew_strokes_share (const EwDab *dabs, const int count, const int settled)
{
  EwStrokes *strokes = ew_shared_new (sizeof *strokes + count * sizeof *dabs);

  if (!strokes)
    return NULL;
  *strokes = (EwStrokes){ count, settled };
  if (count > 0)
    memcpy (strokes->dabs, dabs, count * sizeof *dabs);
  return strokes;
}

void
ew_local_mask_init (EwLocalMask *mask)
{
  *mask = (EwLocalMask){ 0 };
  for (int i = 0; i < EW_N_ADJUSTMENTS; i++)
    mask->values[i] = ew_adjustments[i]->initial;
}

void
ew_local_mask_copy (EwLocalMask *to, const EwLocalMask *from)
{
  *to = *from;
  for (int i = 0; i < from->n_parts; i++)
    to->parts[i] = ew_part_copy (&from->parts[i]);
}

void
ew_local_mask_clear (EwLocalMask *mask)
{
  while (mask->n_parts > 0)
    ew_part_clear (&mask->parts[--mask->n_parts]);
}

void
ew_local_mask_rename (EwLocalMask *mask, const char *name)
{
  size_t length = strlen (name);

  while (length >= sizeof mask->name || (length > 0 && (name[length] & 0xc0) == 0x80))
    length--;
  memset (mask->name, 0, sizeof mask->name);
  for (size_t i = 0; i < length; i++)
    mask->name[i] = (unsigned char)name[i] < ' ' ? ' ' : name[i];
}

bool
ew_local_mask_sets (const EwLocalMask *mask, const int first, const int end)
{
  for (int i = first; i < end; i++)
    if (mask->values[i] != ew_adjustments[i]->initial)
      return true;
  return false;
}

EwMasks *
ew_masks_copy (const EwMasks *masks, const int room)
{
  const EwMasks head = { masks && masks->is_astray, masks ? masks->count : 0 };
  EwMasks *copy = malloc (sizeof *copy + ew_max (head.count, room) * sizeof (EwLocalMask));

  if (!copy)
    return NULL;
  *copy = head;
  for (int i = 0; i < head.count; i++)
    ew_local_mask_copy (&copy->masks[i], &masks->masks[i]);
  return copy;
}

void
ew_masks_free (EwMasks *masks)
{
  for (int i = 0; masks && i < masks->count; i++)
    ew_local_mask_clear (&masks->masks[i]);
  free (masks);
}

/* Under a stretch, the lines of equal strength no longer cross the old direction at right angles.
 */
static void
move_line (EwPart *part, const EwPlacement *placement)
{
  const double *m = placement->m, dx = part->to.x - part->from.x, dy = part->to.y - part->from.y;
  const double normal[2] = { m[4] * dx - m[3] * dy, m[0] * dy - m[1] * dx };
  const double length = (dx * dx + dy * dy) * (m[0] * m[4] - m[1] * m[3])
                        / (normal[0] * normal[0] + normal[1] * normal[1] + 1e-30);

  ew_placement_apply (placement, &part->from.x, &part->from.y);
  part->to = (EwPoint){ (float)(part->from.x + length * normal[0]),
                        (float)(part->from.y + length * normal[1]) };
}

/* The old axes become two conjugate radii, which are turned until they are axes again. */
static void
move_ellipse (EwPart *part, const EwPlacement *placement)
{
  const double *m = placement->m, c = cosf (part->angle), s = sinf (part->angle);
  const double u[2]
      = { part->radius[0] * (m[0] * c + m[1] * s), part->radius[0] * (m[3] * c + m[4] * s) };
  const double v[2]
      = { part->radius[1] * (m[1] * c - m[0] * s), part->radius[1] * (m[4] * c - m[3] * s) };
  const double shear = 2 * (u[0] * v[0] + u[1] * v[1]);
  const double uu = u[0] * u[0] + u[1] * u[1], vv = v[0] * v[0] + v[1] * v[1];
  const double turn = fabs (shear) > 1e-5 * (uu + vv) ? atan2 (shear, uu - vv) / 2 : 0;
  const double along = cos (turn), across = sin (turn);
  const double first[2] = { along * u[0] + across * v[0], along * u[1] + across * v[1] };

  part->radius[0] = (float)hypot (first[0], first[1]);
  part->radius[1] = (float)hypot (along * v[0] - across * u[0], along * v[1] - across * u[1]);
  part->angle = (float)atan2 (first[1], first[0]);
}

static EwError
move_strokes (EwPart *part, const EwPlacement *placement)
{
  const EwStrokes *old = part->strokes;
  EwStrokes *moved = ew_strokes_share (old->dabs, old->count, old->settled);

  if (!moved)
    return ew_error_memory;
  for (int i = 0; i < moved->count; i++)
    {
      EwDab *dab = &moved->dabs[i];

      *dab = ew_dab_place (*dab, placement);
      for (float **each
           = (float *[]){ &dab->x, &dab->y, &dab->sample_x, &dab->sample_y, &dab->radius, NULL };
           *each; each++)
        **each = fminf (fmaxf (**each, -FARTHEST), FARTHEST);
    }
  ew_shared_unref (old);
  part->strokes = moved;
  return NULL;
}

EwError
ew_masks_move (EwMasks *masks, const EwPlacement *placement)
{
  for (EwLocalMask *mask = masks->masks; mask < masks->masks + masks->count; mask++)
    for (EwPart *part = mask->parts; part < mask->parts + mask->n_parts; part++)
      {
        if (part->kind == EW_PART_LINEAR)
          move_line (part, placement);
        else
          ew_placement_apply (placement, &part->from.x, &part->from.y);
        if (part->kind == EW_PART_RADIAL)
          move_ellipse (part, placement);
        if (part->found.raster)
          part->found.place = ew_placement_chain (&part->found.place, placement);
        if (part->strokes)
          EW_TRY (move_strokes (part, placement));
      }
  return NULL;
}
