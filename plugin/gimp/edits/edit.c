/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/edit.h"

#include "core/tools/skin/skin.h"
#include "plugin/bridge/stored.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/job/run.h"
#include "plugin/layers/related.h"

static void
clear_step (void *step)
{
  g_clear_pointer (&((EwEditStep *)step)->attachment, g_bytes_unref);
}

EwEdit *
ew_edit_new (const int width, const int height)
{
  EwEdit *edit = g_new (EwEdit, 1);

  *edit = (EwEdit){ width, height, g_array_new (FALSE, FALSE, sizeof (EwEditStep)) };
  g_array_set_clear_func (edit->steps, clear_step);
  return edit;
}

void
ew_edit_free (EwEdit *edit)
{
  g_array_unref (edit->steps);
  g_free (edit);
}

static gboolean
has_masks (const EwEditStep *step)
{
  return ew_masks_in (step->tool, step->attachment) != NULL;
}

EwMasks *
ew_edit_step_own_masks (EwEditStep *step)
{
  g_autoptr (GBytes) shared = step->attachment;
  EwMasks *masks = ew_masks_copy (g_bytes_get_data (shared, NULL), 0);

  step->attachment = ew_stored_wrap (EW_STORED_MASKS, masks);
  return masks;
}

static void
reset_per_photo (EwEditStep *step)
{
  for (int i = 0; i < step->tool->n_params; i++)
    if (step->tool->params[i].per_photo)
      step->values[i] = step->tool->params[i].initial;
}

/* What Even Skin has for one photo was marked by the user. Any other tool has measured it. */
static EwError
forget_findings (EwEditStep *step)
{
  if (step->tool != &ew_tool_skin)
    reset_per_photo (step);
  if (!has_masks (step))
    return NULL;

  EwMasks *masks = ew_edit_step_own_masks (step);

  if (!masks)
    return ew_error_memory;
  masks->is_astray = false;
  for (EwLocalMask *mask = masks->masks; mask < masks->masks + masks->count; mask++)
    for (int i = 0; i < mask->n_parts; i++)
      ew_part_forget (&mask->parts[i]);
  return NULL;
}

/* Why `effect` cannot go to another photo, translated; or NULL. */
static const char *
obstacle_of (const EwLayerEffect *effect)
{
  if (!effect->tool)
    return _ ("not one of Edgewise’s");
  if (effect->unreadable)
    return _ ("cannot be read");
  return effect->wiring.has_mask ? _ ("made in a selection") : NULL;
}

static gboolean
take_effects (const EwEdit *edit, GimpDrawable *layer, char **left_out, GError **error)
{
  g_autoptr (EwEffects) effects = ew_effects_new (layer);
  g_autoptr (GString) others = g_string_new (NULL);

  for (guint i = 0; i < effects->list->len; i++)
    {
      const EwLayerEffect *effect = effects->list->pdata[i];
      EwEditStep step = { .tool = effect->tool, .opacity = effect->opacity, .mode = effect->mode };

      if (!effect->visible)
        continue;
      if (obstacle_of (effect))
        {
          g_string_append_printf (others, "%s%s (%s)", others->len ? ", " : "", effect->name,
                                  obstacle_of (effect));
          continue;
        }
      memcpy (step.values, effect->values, sizeof step.values);
      step.attachment = effect->attachment ? g_bytes_ref (effect->attachment) : NULL;
      if (!ew_succeeded (forget_findings (&step), error))
        return FALSE;
      g_array_append_val (edit->steps, step);
    }

  /* GIMP shows a message of one line in its status bar alone. */
  *left_out
      = others->len ? g_strjoin ("\n", _ ("These effects are left out:"), others->str, NULL) : NULL;
  return edit->steps->len > 0
         || ew_fail (
             error, "%s%s%s",
             _ ("The layer has no visible Edgewise effect that can go to another photo. Run a "
                "tool with the output “Editable layer effect” first."),
             *left_out ? " " : "", *left_out ? *left_out : "");
}

EwEdit *
ew_edit_from_layer (GimpDrawable *layer, char **left_out, GError **error)
{
  const EwRect size = ew_drawable_extent (layer);
  EwEdit *edit = ew_edit_new (size.width, size.height);

  if (!take_effects (edit, layer, left_out, error))
    g_clear_pointer (&edit, ew_edit_free);
  return edit;
}

gboolean
ew_edit_step_has_handwork (const EwEditStep *step)
{
  if (step->tool == &ew_tool_skin)
    for (int i = 0; i < step->tool->n_params; i++)
      if (step->tool->params[i].per_photo && step->values[i] != step->tool->params[i].initial)
        return TRUE;
  if (!has_masks (step))
    return step->attachment != NULL;

  const EwMasks *masks = g_bytes_get_data (step->attachment, NULL);

  for (int i = 0; i < masks->count; i++)
    if (ew_mask_has_handwork (&masks->masks[i]))
      return TRUE;
  return FALSE;
}

gboolean
ew_edit_has_handwork (const EwEdit *edit)
{
  for (guint i = 0; i < edit->steps->len; i++)
    if (ew_edit_step_has_handwork (ew_edit_step (edit, i)))
      return TRUE;
  return FALSE;
}

gboolean
ew_edit_drop_handwork (EwEdit *edit, GError **error)
{
  for (guint i = edit->steps->len; i-- > 0;)
    {
      EwEditStep *step = ew_edit_step (edit, i);

      reset_per_photo (step);
      if (!has_masks (step))
        {
          clear_step (step);
          continue;
        }

      EwMasks *masks = ew_edit_step_own_masks (step);

      if (!masks)
        return ew_succeeded (ew_error_memory, error);
      ew_masks_drop_handwork (masks);
      if (masks->count == 0)
        g_array_remove_index (edit->steps, i);
    }
  return edit->steps->len > 0
         || ew_fail (error, _ ("Without its strokes, nothing is left of this edit."));
}

EwError
ew_edit_place (const EwEdit *edit, const EwEditStep *step, GimpDrawable *layer, GBytes **attachment)
{
  const EwRect size = ew_drawable_extent (layer);
  const EwPlacement stretch
      = ew_placement_stretch ((double)size.width / edit->width, (double)size.height / edit->height);

  *attachment = NULL;
  if (has_masks (step))
    {
      EwMasks *masks = ew_masks_copy (g_bytes_get_data (step->attachment, NULL), 0);

      *attachment = ew_stored_wrap (EW_STORED_MASKS, masks);
      return masks ? ew_masks_move (masks, &stretch) : ew_error_memory;
    }
  if (!step->attachment)
    return NULL;

  const gsize bytes = g_bytes_get_size (step->attachment);
  EwStrokes *strokes = g_memdup2 (g_bytes_get_data (step->attachment, NULL), bytes);

  for (int i = 0; i < strokes->count; i++)
    strokes->dabs[i] = ew_dab_place (strokes->dabs[i], &stretch);
  *attachment = g_bytes_new_take (strokes, bytes);
  return NULL;
}

char *
ew_edit_describe (const EwEdit *edit, const gboolean may_lose_strokes)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < edit->steps->len; i++)
    {
      const EwEditStep *step = ew_edit_step (edit, i);
      const EwMasks *masks = ew_masks_in (step->tool, step->attachment);

      g_string_append_printf (text, "%s%s", i ? "\n" : "", _ (step->tool->title));
      ew_append_settings (text, step->tool, step->values, EW_MAX_PARAMS);
      for (int k = 0; masks && k < masks->count; k++)
        {
          g_autofree char *name = ew_mask_label (&masks->masks[k], may_lose_strokes);

          g_string_append_printf (text, "%s%s", k ? ", " : ": ", name);
        }
    }
  return g_string_free (text, FALSE);
}
