/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/local/finder.h"

#include "core/base/shared.h"
#include "core/fields/resize.h"
#include "core/fields/store.h"
#include "core/masks/faces/whole-skin.h"
#include "core/masks/sky/sky.h"
#include "core/tools/local/gradient.h"
#include "core/tools/local/range.h"

typedef struct
{
  EwFinder *finder;
  const EwFinder *finer;
  const EwRecipe *recipe;
} Search;

static int
new_dabs (const EwPart *part)
{
  return part->strokes ? part->strokes->count - part->n_found : 0;
}

static bool
needs_finding (const EwPart *part)
{
  if (part->found.raster)
    return new_dabs (part) > 0;
  return !ew_kind_is_gradient (part->kind) || part->values[EW_PART_FOLLOW_EDGES] != 0;
}

/* From the pixels of the layer at full size to those of the small copy. */
static float
small_scale (const Search *search)
{
  return (float)search->recipe->scale / (float)search->finder->factor;
}

static EwError
open_small (const Search *search)
{
  EwFinder *finder = search->finder;
  const EwLayer *layer = search->recipe->layer;
  EwField *kept = NULL;

  if (finder->small.field)
    return NULL;
  finder->factor = ew_marks_factor (layer);
  EW_TRY (ew_field_keep (
      ew_field_reduce (ew_layer_field (layer, layer->extent, EW_MODEL_LINEAR), finder->factor),
      &kept, search->recipe->job));
  finder->small = ew_layer_from_field (kept, &layer->space);
  return NULL;
}

/* Takes over `mask`, which is of the small copy's size. */
static EwError
bake (const Search *search, EwField *mask, EwPlaced *placed)
{
  const double unit = 1 / (double)small_scale (search);

  placed->place = ew_placement_stretch (unit, unit);
  return ew_raster_compute (mask, &placed->raster, search->recipe->job);
}

static EwError
detect_sky (const Search *search, EwPlaced *sky)
{
  const EwLayer *small = &search->finder->small;
  EwPlanes planes;

  EW_TRY (ew_planes_alloc (&planes, small->extent, 1));

  const EwError error = ew_sky_find (small, &planes, search->recipe->job);

  if (!error)
    return bake (search, ew_field_from_planes (&planes), sky);
  ew_planes_free (&planes);
  return error;
}

static EwError
detect_skin (const Search *search, EwPlaced *skin)
{
  EwField *mask = NULL;

  EW_TRY (ew_whole_skin_find (&search->finder->small, &mask, search->recipe->job));
  return bake (search, mask, skin);
}

/* What the part's new dabs are painted on. Its raster is NULL for nothing, and is lent. */
static EwError
find_start (const Search *search, const EwPart *part, EwPlaced *start)
{
  *start = part->found;
  if (start->raster || part->kind == EW_PART_BRUSH)
    return NULL;

  EwPlaced *detected = &search->finder->detected[part->kind];

  if (!detected->raster && search->finer && search->finer->detected[part->kind].raster)
    {
      *detected = search->finer->detected[part->kind];
      ew_shared_ref (detected->raster);
    }
  if (!detected->raster)
    EW_TRY ((part->kind == EW_PART_SKY ? detect_sky : detect_skin) (search, detected));
  *start = *detected;
  return NULL;
}

static EwError
paint (const Search *search, const EwPart *part, const EwPlaced *start, EwField **mask)
{
  EwFinder *finder = search->finder;

  if (!ew_placed_equal (start, &finder->start))
    {
      ew_composer_restart (&finder->composer);
      ew_shared_unref (finder->start.raster);
      finder->start = *start;
      finder->has_start = start->raster && !ew_rect_is_empty (ew_raster_bounds (start->raster));
      ew_shared_ref (start->raster);
    }

  const float scale = small_scale (search);
  EwStrokes *strokes = ew_strokes_share (part->strokes->dabs + part->n_found, new_dabs (part),
                                         part->strokes->settled - part->n_found);
  const EwMaskParts parts = {
    .layer = &finder->small,
    .scale = scale,
    .start = start->raster ? ew_placed_field (start, finder->small.extent, scale) : NULL,
    .strokes = strokes,
    .corrects = part->kind != EW_PART_BRUSH && finder->has_start,
    .soft_edge = part->values[EW_PART_SOFT_EDGE] != 0,
    .threshold = (float)part->values[EW_PART_THRESHOLD],
    .job = search->recipe->job,
  };

  const EwError error = !strokes || (start->raster && !parts.start)
                            ? ew_error_memory
                            : ew_composer_mask (&finder->composer, &parts, mask);

  ew_field_unref (parts.start);
  ew_shared_unref (strokes);
  return error;
}

static const char *
notice_of_empty (const EwPartKind kind)
{
  return kind == EW_PART_SKY ? N_ ("No sky was found. Paint a stroke on it.")
                             : N_ ("No face was found. Paint a stroke on the skin.");
}

static EwError
find_painted (const Search *search, EwFinding *finding, EwPlaced *found)
{
  const EwPart *part = &finding->asked;
  EwField *mask = NULL;
  EwPlaced start;

  EW_TRY (find_start (search, part, &start));
  if (new_dabs (part) > 0)
    {
      EW_TRY (paint (search, part, &start, &mask));
      return bake (search, mask, found);
    }
  if (start.raster && ew_rect_is_empty (ew_raster_bounds (start.raster)))
    finding->notice = notice_of_empty (part->kind);
  *found = start;
  ew_shared_ref (start.raster);
  return NULL;
}

static EwError
find_raster (const Search *search, EwFinding *finding, EwPlaced *found)
{
  const EwLayer *small = &search->finder->small;
  EwPart *part = &finding->part;

  if (part->kind == EW_PART_SELECTION)
    {
      finding->notice = N_ ("Only the plug-in can read GIMP’s selection, so that part is empty.");
      return NULL;
    }
  if (part->kind == EW_PART_BRUSH && new_dabs (part) == 0)
    return NULL;
  EW_TRY (open_small (search));

  const float scale = small_scale (search);

  if (ew_kind_is_painted (part->kind))
    return find_painted (search, finding, found);
  if (ew_kind_is_gradient (part->kind))
    return bake (search, ew_gradient_follow (part, small, scale), found);
  if (part->kind == EW_PART_COLOR && !part->has_color)
    EW_TRY (ew_range_pick (small, (EwPoint){ scale * part->from.x, scale * part->from.y },
                           part->color, search->recipe->job));
  part->has_color = part->kind == EW_PART_COLOR;
  return bake (search, ew_range_field (part, part->color, small), found);
}

static void
clear_finding (EwFinding *finding)
{
  ew_part_clear (&finding->asked);
  ew_part_clear (&finding->part);
}

static EwError
find (const Search *search, const EwPart *part, EwFinding *finding)
{
  const EwFinding *known = search->finer ? ew_finder_get (search->finer, part) : NULL;
  EwPlaced found = { 0 };

  *finding = (EwFinding){ ew_part_copy (part), ew_part_copy (known ? &known->part : part),
                          known ? known->notice : NULL };
  if (known)
    return NULL;
  EW_TRY (find_raster (search, finding, &found));
  ew_shared_unref (finding->part.found.raster);
  finding->part.found = found;
  finding->part.n_found = part->strokes ? part->strokes->count : 0;
  return NULL;
}

static EwError
add_finding (const Search *search, const EwPart *part)
{
  EwFinder *finder = search->finder;
  EwFinding *more = realloc (finder->findings, (finder->count + 1) * sizeof *more);

  if (!more)
    return ew_error_memory;
  finder->findings = more;

  const EwError error = find (search, part, &more[finder->count]);

  if (error)
    clear_finding (&more[finder->count]);
  else
    finder->count++;
  return error;
}

static bool
is_asked_for (const EwFinding *finding, const EwMasks *masks)
{
  for (const EwLocalMask *mask = masks->masks; mask < masks->masks + masks->count; mask++)
    for (int i = 0; i < mask->n_parts; i++)
      if (ew_parts_match (&finding->asked, &mask->parts[i]))
        return true;
  return false;
}

/* The composer's mask lasts only until it is asked for another, so this comes last. */
static EwError
paint_unsettled (const Search *search)
{
  EwFinder *finder = search->finder;
  EwPlaced start;

  EW_TRY (open_small (search));
  EW_TRY (find_start (search, finder->unsettled, &start));
  return paint (search, finder->unsettled, &start, &finder->painted);
}

EwError
ew_finder_update (EwFinder *finder, const EwFinder *finer, const EwMasks *masks,
                  const EwRecipe *recipe)
{
  const Search search = { finder, finer, recipe };

  ew_field_unref (finder->painted);
  finder->painted = NULL;
  finder->unsettled = NULL;
  for (int i = finder->count; i-- > 0;)
    if (!is_asked_for (&finder->findings[i], masks))
      {
        clear_finding (&finder->findings[i]);
        finder->findings[i] = finder->findings[--finder->count];
      }
  for (const EwLocalMask *mask = masks->masks; mask < masks->masks + masks->count; mask++)
    for (const EwPart *part = mask->parts; part < mask->parts + mask->n_parts; part++)
      if (!finder->unsettled && part->strokes && part->strokes->settled < part->strokes->count)
        finder->unsettled = part;
      else if (needs_finding (part) && !ew_finder_get (finder, part))
        EW_TRY (add_finding (&search, part));
  return finder->unsettled ? paint_unsettled (&search) : NULL;
}

const EwFinding *
ew_finder_get (const EwFinder *finder, const EwPart *part)
{
  for (int i = 0; i < finder->count; i++)
    if (ew_parts_match (&finder->findings[i].asked, part))
      return &finder->findings[i];
  return NULL;
}

void
ew_finder_clear (EwFinder *finder)
{
  ew_field_unref (finder->painted);
  while (finder->count > 0)
    clear_finding (&finder->findings[--finder->count]);
  free (finder->findings);
  for (int i = 0; i < EW_PART_BRUSH; i++)
    ew_shared_unref (finder->detected[i].raster);
  ew_shared_unref (finder->start.raster);
  ew_composer_clear (&finder->composer);
  ew_layer_clear (&finder->small);
  *finder = (EwFinder){ 0 };
}
