/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/local/local.h"

#include "core/fields/store.h"
#include "core/masks/view.h"
#include "core/tools/local/adjust.h"

/* For each mask: a dialog's view of it. */
#define CACHE_BYTES ((size_t)8 << 20)

typedef struct
{
  EwFinder finder;
  EwAdjuster adjuster;
  /* The masks of the last build, and the covers of those that a dialog may ask for again. */
  EwMasks *last;
  EwCover covers[EW_MOST_MASKS];
} State;

static bool
have_one_cover (const EwLocalMask *a, const EwLocalMask *b)
{
  if (a->n_parts != b->n_parts)
    return false;
  for (int i = 0; i < a->n_parts; i++)
    if (!ew_parts_match (&a->parts[i], &b->parts[i])
        || a->parts[i].values[EW_PART_COMBINE] != b->parts[i].values[EW_PART_COMBINE]
        || a->parts[i].values[EW_PART_INVERT] != b->parts[i].values[EW_PART_INVERT])
      return false;
  return true;
}

static void
drop_covers (State *state)
{
  for (int i = 0; i < EW_MOST_MASKS; i++)
    {
      ew_field_unref (state->covers[i].field);
      state->covers[i].field = NULL;
    }
  ew_masks_free (state->last);
  state->last = NULL;
}

static bool
is_being_painted (const State *state, const EwLocalMask *mask)
{
  for (int i = 0; i < mask->n_parts; i++)
    if (state->finder.unsettled == &mask->parts[i])
      return true;
  return false;
}

static EwCover
cover_for (const State *state, const EwLocalMask *mask, const EwRecipe *recipe)
{
  for (int i = 0; state->last && i < state->last->count; i++)
    if (state->covers[i].field && have_one_cover (&state->last->masks[i], mask))
      return (EwCover){ ew_field_ref (state->covers[i].field), state->covers[i].bounds };

  EwCover cover = ew_local_compose (mask, &state->finder, recipe, EW_SHARE_OF_LIGHT);

  if (recipe->is_watched && !is_being_painted (state, mask))
    cover.field = ew_field_cache (cover.field, CACHE_BYTES);
  return cover;
}

static EwError
adjust (State *state, const EwMasks *masks, const EwRecipe *recipe, EwField **result)
{
  const State *finer = recipe->finer_state;
  const EwLocalMask *active[EW_MOST_MASKS];
  EwCover covers[EW_MOST_MASKS];
  int count = 0;

  for (const EwLocalMask *mask = masks->masks; mask < masks->masks + masks->count; mask++)
    if (!mask->hidden && ew_local_mask_adjusts (mask))
      {
        active[count] = mask;
        covers[count++] = cover_for (state, mask, recipe);
      }
  drop_covers (state);
  state->last = recipe->is_watched ? ew_masks_copy (masks, 0) : NULL;
  for (int i = 0; state->last && i < count; i++)
    if (!is_being_painted (state, active[i]))
      state->covers[active[i] - masks->masks]
          = (EwCover){ ew_field_ref (covers[i].field), covers[i].bounds };
  return ew_local_adjust (&state->adjuster, finer ? &finer->adjuster : NULL, active, covers, count,
                          recipe, result);
}

static const char *
notice_of (const EwFinder *finder)
{
  for (int i = 0; i < finder->count; i++)
    if (finder->findings[i].notice)
      return finder->findings[i].notice;
  return NULL;
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  static const EwMasks none;
  static const EwLocalMask empty;
  State *state = recipe->state;
  const State *finer = recipe->finer_state;
  const EwMasks *masks = recipe->attachment ? recipe->attachment : &none;
  const EwLocalShow show = (EwLocalShow)recipe->values[EW_LOCAL_SHOW];
  const int number
      = recipe->values[EW_LOCAL_MASK] > 0 ? (int)recipe->values[EW_LOCAL_MASK] : masks->count;

  EW_TRY (ew_finder_update (&state->finder, finer ? &finer->finder : NULL, masks, recipe));
  result->notice = notice_of (&state->finder);
  result->is_view = show != EW_LOCAL_SHOW_RESULT;
  result->model = result->is_view ? EW_MODEL_PERCEPTUAL : EW_MODEL_LINEAR;
  if (show != EW_LOCAL_SHOW_MASK)
    EW_TRY (adjust (state, masks, recipe, &result->field));
  if (!result->is_view)
    return NULL;

  EwField *shown
      = ew_local_compose (number > 0 && number <= masks->count ? &masks->masks[number - 1] : &empty,
                          &state->finder, recipe, EW_SHARE_OF_AREA)
            .field;

  result->field = show == EW_LOCAL_SHOW_MASK
                      ? ew_mask_as_gray (shown)
                      : ew_mask_as_overlay (shown,
                                            ew_field_convert (result->field, EW_MODEL_LINEAR,
                                                              result->model, &recipe->layer->space),
                                            EW_OVERLAY_RED);
  return NULL;
}

static void *
keep_found (const void *data, const void *attachment)
{
  const State *state = data;
  EwMasks *masks = ew_masks_copy (attachment, 0);

  for (int i = 0; masks && i < masks->count; i++)
    for (int p = 0; p < masks->masks[i].n_parts; p++)
      {
        EwPart *part = &masks->masks[i].parts[p];
        const EwFinding *finding = ew_finder_get (&state->finder, part);

        if (!finding)
          continue;

        EwPart kept = ew_part_copy (&finding->part);

        kept.values[EW_PART_COMBINE] = part->values[EW_PART_COMBINE];
        kept.values[EW_PART_INVERT] = part->values[EW_PART_INVERT];
        ew_part_clear (part);
        *part = kept;
      }
  return masks;
}

static void
clear_state (void *data)
{
  State *state = data;

  drop_covers (state);
  ew_adjuster_clear (&state->adjuster);
  ew_finder_clear (&state->finder);
}

const EwTool ew_tool_local = {
  .name = "local",
  .title = N_ ("Local Adjustments"),
  .keywords = N_ ("masks, select sky, graduated filter, dodge and burn"),
  .blurb = N_ ("Adjust the sky, a face or any other part, with masks that stay editable"),
  .help = N_ ("Each mask is made of parts, such as the sky, skin, strokes, gradients and ranges, "
              "and has adjustments of its own. Run it again to change them."),
  .params = ew_local_params,
  .n_params = EW_LOCAL_N_PARAMS,
  .stored = { .name = "masks",
              .label = N_ ("Masks"),
              .blurb = N_ ("The masks and their adjustments, as JSON"),
              .format = EW_STORED_MASKS,
              .keep = keep_found },
  .is_effect = true,
  .dialog_only = N_ ("Choose Local Adjustments there."),
  .ignores_selection = true,
  .state_size = sizeof (State),
  .clear_state = clear_state,
  .build = build,
  .reach = ew_tool_reach_all,
};
