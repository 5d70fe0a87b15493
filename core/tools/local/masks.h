/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The masks of one photo with their adjustments: what Local Adjustments takes as its attachment.
 * Places and lengths are in the pixels of the layer at full size. */
#pragma once

#include "core/masks/raster.h"
#include "core/masks/strokes/strokes.h"
#include "core/tools/local/params.h"

#define EW_MOST_PARTS 16
#define EW_MASK_NAME_SIZE 128

/* It has a reference to its strokes and to its raster, which are blocks of shared.h. */
typedef struct
{
  EwPartKind kind;
  double values[EW_PART_N_PARAMS];
  /* A linear gradient runs between the two. The first is also a radial one's center, and where a
   * color is picked. */
  EwPoint from, to;
  float radius[2], angle; /* of a radial gradient; the angle is in radians */
  bool has_color;
  float color[3];           /* in Lab, once it has been picked */
  const EwStrokes *strokes; /* may be NULL */
  /* What all that has once come to, with so many of the dabs. If it is there, it stands for them.
   */
  EwPlaced found;
  int n_found;
} EwPart;

typedef struct
{
  char name[EW_MASK_NAME_SIZE]; /* in UTF-8 */
  bool hidden;
  double values[EW_N_ADJUSTMENTS];
  int n_parts;
  EwPart parts[EW_MOST_PARTS];
} EwLocalMask;

typedef struct
{
  bool is_astray; /* they were made for a picture that could not be found in this layer */
  int count;
  EwLocalMask masks[];
} EwMasks;

/* With its defaults, and placed for a layer of this size. */
EwPart ew_part_new (EwPartKind kind, int width, int height);
EwPart ew_part_copy (const EwPart *part);
void ew_part_clear (EwPart *part);

/* Has it found again from its settings and strokes. A selection has neither, and stays. */
void ew_part_forget (EwPart *part);

/* Whether the two cover the same, before they are inverted and combined. */
bool ew_parts_match (const EwPart *a, const EwPart *b);

/* A block of shared.h with these dabs, or NULL when out of memory. */
EwStrokes *ew_strokes_share (const EwDab *dabs, int count, int settled);

/* No parts, and no adjustment. */
void ew_local_mask_init (EwLocalMask *mask);
void ew_local_mask_copy (EwLocalMask *to, const EwLocalMask *from);
void ew_local_mask_clear (EwLocalMask *mask);

/* Takes as many whole characters as fit. */
void ew_local_mask_rename (EwLocalMask *mask, const char *name);

/* What to call a mask that has no name, untranslated. */
static inline const char *
ew_local_mask_kind (const EwLocalMask *mask)
{
  return mask->n_parts > 0 ? ew_part_kinds[mask->parts[0].kind].label : N_ ("Mask");
}

/* Whether any adjustment from `first` up to `end` is set. */
bool ew_local_mask_sets (const EwLocalMask *mask, int first, int end);

static inline bool
ew_local_mask_adjusts (const EwLocalMask *mask)
{
  return ew_local_mask_sets (mask, 0, EW_ADJUST_KEEP_WHITE);
}

/* A copy of `masks`, which may be NULL, with room for at least `room`. NULL when out of memory. */
EwMasks *ew_masks_copy (const EwMasks *masks, int room);
void ew_masks_free (EwMasks *masks);

/* Follows the layer, which has been scaled, turned or cropped so. */
EwError ew_masks_move (EwMasks *masks, const EwPlacement *placement);
