/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/paste.h"

#include "plugin/bridge/stored.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/edits/masks.h"
#include "plugin/gimp/job/effect.h"
#include "plugin/gimp/outputs/effect.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/kept-strokes.h"
#include "plugin/layers/related.h"

/* An effect that the layer is to get. */
typedef struct
{
  const EwEditStep *step;   /* NULL where `old` is only made anew, to come to lie on top again */
  const EwLayerEffect *old; /* that it takes the place of; or NULL */
} Place;

static gboolean
has_handwork (const EwLayerEffect *effect)
{
  EwEditStep step = { .tool = effect->tool, .attachment = effect->attachment };

  memcpy (step.values, effect->values, sizeof step.values);
  return effect->unreadable || ew_edit_step_has_handwork (&step);
}

/* 0 if `step` cannot take the place of `old`. Otherwise the more, the more masks they share. */
static int
kinship (const EwLayerEffect *old, const EwEditStep *step)
{
  if (old->tool != step->tool || !old->visible || old->wiring.has_mask
      || (old->unreadable && old->tool->stored.format == EW_STORED_MASKS))
    return 0;

  const EwMasks *own = ew_masks_in (old->tool, old->attachment);
  const EwMasks *pasted = ew_masks_in (step->tool, step->attachment);

  if (!own || !pasted)
    return 1;

  const int shared = ew_masks_count_namesakes (pasted, own);

  return own->count + pasted->count - shared <= EW_MOST_MASKS ? 1 + shared : 0;
}

static gboolean
is_matched (const EwEdit *edit, const EwLayerEffect **matches, const EwLayerEffect *effect)
{
  for (guint i = 0; i < edit->steps->len; i++)
    if (matches[i] == effect)
      return TRUE;
  return FALSE;
}

/* Gives each step the effect that it replaces, if there is one. */
static void
match (const EwEdit *edit, const GPtrArray *old, const EwLayerEffect **matches)
{
  for (guint i = 0; i < edit->steps->len; i++)
    {
      int best = 0;

      for (guint k = 0; k < old->len; k++)
        {
          const int own = kinship (old->pdata[k], ew_edit_step (edit, i));

          if (own > best && !is_matched (edit, matches, old->pdata[k]))
            {
              best = own;
              matches[i] = old->pdata[k];
            }
        }
    }
}

/* A new effect can only go on top. So to keep the order, those above a replaced one are made anew,
 * as far down as that is possible. The steps keep their own order. */
static GArray *
arrange (const EwEdit *edit, const GPtrArray *old)
{
  const EwLayerEffect **matches = g_new0 (const EwLayerEffect *, edit->steps->len);
  GArray *places = g_array_new (FALSE, FALSE, sizeof (Place));
  guint next = old->len;

  match (edit, old, matches);
  for (guint k = old->len; k-- > 0;)
    {
      const EwLayerEffect *effect = old->pdata[k];

      if (!effect->tool || effect->wiring.has_mask)
        break;
      next = is_matched (edit, matches, effect) ? k : next;
    }
  for (guint i = 0; i <= edit->steps->len; i++)
    {
      const gboolean is_past = i == edit->steps->len;
      const guint until = is_past ? old->len : matches[i] ? (guint)matches[i]->index : 0;

      for (; next < until; next++)
        if (!is_matched (edit, matches, old->pdata[next]))
          g_array_append_val (places, ((Place){ .old = old->pdata[next] }));
      if (!is_past)
        g_array_append_val (places, ((Place){ ew_edit_step (edit, i), matches[i] }));
    }
  g_free ((void *)matches);
  return places;
}

static EwError
keep_own_masks (GBytes **attachment, const EwMasks *own)
{
  g_autoptr (GBytes) pasted = *attachment;

  *attachment = ew_stored_wrap (EW_STORED_MASKS,
                                pasted ? ew_masks_merge (g_bytes_get_data (pasted, NULL), own)
                                       : ew_masks_copy (own, 0));
  return *attachment ? NULL : ew_error_memory;
}

/* Fills in the run's task and attachment. The old effect's masks and handwork go over to it. */
static gboolean
aim (EwRun *run, const EwEdit *edit, const Place *place, GimpDrawable *layer, GError **error)
{
  const EwTool *tool = place->step->tool;
  const EwMasks *own = place->old ? ew_masks_in (tool, place->old->attachment) : NULL;
  GBytes **attachment = &run->request.attachment;

  run->task = (EwTask){ .tool = tool, .layer = layer };
  memcpy (run->task.values, place->step->values, sizeof run->task.values);
  g_clear_pointer (attachment, g_bytes_unref);
  if (own || !place->old || !has_handwork (place->old) || ew_edit_step_has_handwork (place->step))
    return ew_succeeded (ew_edit_place (edit, place->step, layer, attachment), error)
           && (!own || ew_succeeded (keep_own_masks (attachment, own), error));
  for (int i = 0; i < tool->n_params; i++)
    if (tool->params[i].per_photo)
      run->task.values[i] = place->old->values[i];
  if (place->old->attachment)
    *attachment = g_bytes_ref (place->old->attachment);
  return TRUE;
}

/* Sets what ew_effect_queue_addition() reads, and `stored` is for g_free(). With a `stand_in`, the
 * step is tried on that. */
static gboolean
work_out (EwRun *run, const EwEdit *edit, const Place *place, GimpDrawable *layer,
          GimpDrawable *stand_in, EwLayerEffect *effect, GError **error)
{
  if (!place->step)
    {
      *effect = *place->old;
      effect->stored = g_strdup (place->old->stored);
      return TRUE;
    }
  *effect = (EwLayerEffect){ .tool = place->step->tool,
                             .name = place->old ? place->old->name : NULL,
                             .visible = TRUE,
                             .opacity = place->step->opacity,
                             .mode = place->step->mode };
  if (!aim (run, edit, place, stand_in ? stand_in : layer, error))
    return FALSE;
  if (stand_in)
    {
      g_autoptr (EwEffects) below = ew_effects_new (stand_in);

      if (!ew_effect_try_out (run, below, error))
        return FALSE;
    }
  memcpy (effect->values, run->task.values, sizeof effect->values);
  return !effect->tool->stored.name
         || ew_succeeded (
             ew_kept_text_write (layer, effect->tool, run->request.attachment, &effect->stored),
             error);
}

/* A hidden copy of the layer, with the effects that stay as they are. */
static GimpDrawable *
stand_in_for (GimpDrawable *layer, const GArray *places)
{
  GimpLayer *copy = NULL;
  GimpImage *image = ew_layer_set_aside (layer, &copy);

  if (!copy)
    {
      g_clear_pointer (&image, gimp_image_delete);
      return NULL;
    }

  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (GIMP_DRAWABLE (copy));
  const int count = filters ? (int)gimp_core_object_array_get_length ((GObject **)filters) : 0;

  for (guint i = 0; filters && i < places->len; i++)
    {
      const EwLayerEffect *old = g_array_index (places, Place, i).old;

      if (old && old->index < count)
        gimp_drawable_filter_delete (filters[count - 1 - old->index]);
    }
  return GIMP_DRAWABLE (copy);
}

/* So that the next step finds what it looks for on the picture that it will be given. */
static gboolean
add_to_stand_in (GimpDrawable *stand_in, const EwLayerEffect *effect, GError **error)
{
  EwRun run = { .image = gimp_item_get_image (GIMP_ITEM (stand_in)) };
  const gboolean done = ew_effect_queue_addition (&run, stand_in, effect, TRUE, error)
                        && ew_run_commit (&run, error);

  ew_run_clear (&run);
  return done;
}

char *
ew_photo_name (GimpImage *image)
{
  g_autoptr (GFile) file = gimp_image_get_file (image);
  g_autofree char *name = file ? g_file_get_basename (file) : NULL;

  return name ? g_filename_display_name (name) : gimp_image_get_name (image);
}

/* What follows a notice's first sentence is advice for the tool's dialog. */
static void
add_notice (const EwPaste *paste, GimpDrawable *layer, const char *title, const char *notice)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);
  g_autofree char *photo = paste->photo ? g_strdup (paste->photo) : ew_photo_name (image);
  g_autofree char *own = gimp_item_get_name (GIMP_ITEM (layer));
  g_autofree char *both = g_strdup_printf ("%s (%s)", photo, own);
  const char *end = strstr (notice, ". ");
  g_autofree char *sentence = g_strdup_printf (
      "%s: %.*s", title, (int)(end ? (size_t)(end + 1 - notice) : strlen (notice)), notice);

  ew_notices_add (paste->notices, layers && layers[0] && layers[1] ? both : photo, sentence);
}

static gboolean
queue_layer (EwRun *run, const EwPaste *paste, GimpDrawable *layer, GError **error)
{
  const EwEdit *edit = paste->edit;
  const char *refusal = ew_output_effect.refusal (layer);

  if (refusal)
    return ew_fail (error, "%s", refusal);
  if (!ew_drawable_can_be_filtered (layer, error))
    return FALSE;

  g_autoptr (EwEffects) old = ew_effects_new (layer);
  g_autoptr (GArray) places = arrange (edit, old->list);
  GimpDrawable *stand_in = paste->merges ? NULL : stand_in_for (layer, places);
  gboolean done = stand_in || paste->merges || ew_fail_in_gimp (error);

  for (guint i = 0; done && i < places->len; i++)
    {
      EwLayerEffect effect = { 0 };

      done
          = work_out (run, edit, &g_array_index (places, Place, i), layer, stand_in, &effect, error)
            && (!stand_in || add_to_stand_in (stand_in, &effect, error))
            && ew_effect_queue_addition (run, layer, &effect, TRUE, error);
      g_free (effect.stored);
      /* The other tools were tried without the effects below, and may judge otherwise over them. */
      if (done && run->notice && effect.tool->stored.name)
        add_notice (paste, layer, _ (effect.tool->title), _ (run->notice));
      run->notice = NULL;
    }
  ew_hidden_delete (stand_in);
  /* From the top down, so that Undo brings them back in their order. */
  for (guint k = old->list->len; k-- > 0;)
    for (guint i = 0; i < places->len; i++)
      if (g_array_index (places, Place, i).old == old->list->pdata[k])
        ew_effect_queue_deletion (run, old->list->pdata[k]);
  return done;
}

/* An exporter would merge them in a copy of the image, and not tell of an effect that fails. */
static gboolean
merge (const EwRun *run, const EwPaste *paste, GimpDrawable *layer, GError **error)
{
  const int failures = ew_effect_count_failures (layer);

  gimp_drawable_merge_filters (layer);
  if (gimp_pdb_get_last_status (gimp_get_pdb ()) != GIMP_PDB_SUCCESS)
    return ew_fail_in_gimp (error);

  g_auto (GStrv) said = ew_effect_get_notices (layer, run->ticket);

  for (char **pair = said; pair[0] && pair[1]; pair += 2)
    add_notice (paste, layer, pair[0], pair[1]);
  return ew_effect_count_failures (layer) == failures
         || ew_fail (error, _ ("One of the effects could not be computed."));
}

gboolean
ew_edit_paste (const EwPaste *paste, GimpDrawable **layers, GError **error)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (layers[0]));
  /* As after a dialog, the tools show no notices themselves. */
  EwRun run = { .mode = GIMP_RUN_INTERACTIVE,
                .image = image,
                .ticket = paste->merges ? gimp_image_get_id (image) : 0,
                .progress_span = 1 };
  gboolean done = TRUE;

  for (int i = 0; done && layers[i]; i++)
    done = queue_layer (&run, paste, layers[i], error);
  done = done && ew_run_commit (&run, error);
  for (int i = 0; done && paste->merges && layers[i]; i++)
    done = merge (&run, paste, layers[i], error);
  ew_run_clear (&run);
  return done;
}
