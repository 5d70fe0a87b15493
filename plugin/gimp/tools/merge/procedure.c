/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Merge Exposures: the result is a new image, and the shots are only read. */
#include "core/tools/merge/merge.h"

#include "core/tools/tone/tone.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/job/description.h"
#include "plugin/gimp/job/effect.h"
#include "plugin/gimp/job/render.h"
#include "ui/layers/related.h"
#include "ui/layers/shots.h"

static gboolean
check (const EwRun *run, GError **error)
{
  if (run->n_drawables > EW_MERGE_MAX_SHOTS)
    return ew_fail (error, _ ("At most %d shots can be merged."), EW_MERGE_MAX_SHOTS);
  for (int i = 0; i < run->n_drawables; i++)
    {
      g_autofree char *first = gimp_item_get_name (GIMP_ITEM (run->drawables[0]));
      g_autofree char *name = gimp_item_get_name (GIMP_ITEM (run->drawables[i]));

      if (!gimp_item_is_layer (GIMP_ITEM (run->drawables[i])))
        return ew_fail (error, _ ("The shots must be layers, not masks or channels."));
      if (!ew_same_size (run->drawables[0], run->drawables[i]))
        return ew_fail (error, _ ("The shots must have one size, but “%s” and “%s” differ."), first,
                        name);
    }
  return TRUE;
}

/* Those that the dialog has chosen, else the selected layers. Leaves NULL for one not used. */
static gboolean
list_shots (const EwRun *run, GimpDrawable **shots, GError **error)
{
  const EwShotList *list = run->attachment ? g_bytes_get_data (run->attachment, NULL) : NULL;

  for (int i = 0; i < (list ? EW_MERGE_MAX_SHOTS : run->n_drawables); i++)
    {
      shots[i] = list ? gimp_drawable_get_by_id (list->ids[i]) : run->drawables[i];
      if (list && list->ids[i] >= 0 && !shots[i])
        return ew_fail (error, _ ("The layer has been deleted."));
    }
  return TRUE;
}

static GimpImage *
new_image_like (GimpDrawable *shot)
{
  GimpImage *source = gimp_item_get_image (GIMP_ITEM (shot));
  GimpImage *image = gimp_image_new_with_precision (
      gimp_drawable_get_width (shot), gimp_drawable_get_height (shot),
      gimp_image_get_base_type (source), GIMP_PRECISION_FLOAT_LINEAR);
  g_autoptr (GimpColorProfile) profile = gimp_image_get_color_profile (source);
  GimpMetadata *metadata = gimp_image_get_metadata (source);
  double across = 0, down = 0;

  if (image)
    {
      gimp_image_undo_disable (image);
      if (profile)
        gimp_image_set_color_profile (image, profile);
      if (metadata)
        gimp_image_set_metadata (image, metadata);
      if (gimp_image_get_resolution (source, &across, &down))
        gimp_image_set_resolution (image, across, down);
    }
  g_clear_object (&metadata);
  return image;
}

/* Renders a new top layer of the run's new image. */
static GimpDrawable *
add_layer (EwRun *run, EwSession *session, const EwTool *named_after, GError **error)
{
  GimpImage *image = run->new_image;
  const EwRect all = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
  const bool gray = gimp_image_get_base_type (image) == GIMP_GRAY;
  const GimpImageType opaque = gray ? GIMP_GRAY_IMAGE : GIMP_RGB_IMAGE;
  const GimpImageType clear = gray ? GIMP_GRAYA_IMAGE : GIMP_RGBA_IMAGE;
  GimpLayer *layer = gimp_layer_new (image, _ (named_after->title), all.width, all.height,
                                     gimp_drawable_has_alpha (run->drawables[0]) ? clear : opaque,
                                     100, gimp_image_get_default_new_layer_mode (image));

  if (!layer || !gimp_image_insert_layer (image, layer, NULL, 0))
    {
      ew_fail_in_gimp (error);
      return NULL;
    }

  g_autoptr (EwPixels) pixels = ew_pixels_open (GIMP_DRAWABLE (layer), GIMP_DRAWABLE (layer));

  return ew_render_to_sink (run, session, all, ew_pixels_sink (pixels), error)
             ? GIMP_DRAWABLE (layer)
             : NULL;
}

static gboolean
add_tone_effect (GimpDrawable *layer, GError **error)
{
  EwRun tone = { .tool = &ew_tool_tone };

  ew_merge_look (tone.values);

  GimpDrawableFilter *effect = ew_effect_new (&tone, layer);

  if (!effect)
    return ew_fail_in_gimp (error);
  gimp_drawable_append_filter (layer, effect);
  return TRUE;
}

static gboolean
make_image (EwRun *run, EwSession *session, GError **error)
{
  const bool finish
      = run->values[EW_MERGE_FINISH] != 0 && run->values[EW_MERGE_SHOW] == EW_MERGE_SHOW_RESULT;
  const bool as_layer = finish && !ew_effect_is_installed (run->drawables[0]);

  run->values[EW_MERGE_FINISH] = 0;
  if (ew_holds_linear_light (run->drawables[0]))
    run->values[EW_MERGE_CURVE] = 0;
  if (!ew_render_configure (run, session, error))
    return FALSE;
  if (ew_session_notice (session) && run->mode != GIMP_RUN_INTERACTIVE)
    gimp_message (_ (ew_session_notice (session)));
  run->new_image = new_image_like (run->drawables[0]);
  if (!run->new_image)
    return ew_fail_in_gimp (error);
  ew_run_set_part (run, 0, as_layer ? 2 : 1);

  GimpDrawable *light = add_layer (run, session, &ew_tool_merge, error);

  if (!light || !finish)
    return light != NULL;
  if (!as_layer)
    return add_tone_effect (light, error);
  ew_run_set_part (run, 1, 2);
  run->values[EW_MERGE_FINISH] = 1;
  return ew_render_configure (run, session, error)
         && add_layer (run, session, &ew_tool_tone, error);
}

static gboolean
apply (EwRun *run, GError **error)
{
  GimpDrawable *shots[EW_MERGE_MAX_SHOTS] = { 0 };
  EwPixels *pixels[EW_MERGE_MAX_SHOTS] = { 0 };
  EwSource sources[EW_MERGE_MAX_SHOTS] = { 0 };

  if (!list_shots (run, shots, error))
    return FALSE;
  for (int i = 0; i < EW_MERGE_MAX_SHOTS; i++)
    if (shots[i])
      {
        pixels[i] = ew_pixels_open (shots[i], run->drawables[0]);
        sources[i] = *ew_pixels_source (pixels[i]);
      }

  EwSession *session
      = ew_session_new_many (run->tool, sources, sources + 1, EW_MERGE_MAX_SHOTS - 1, 1);
  const gboolean done = make_image (run, session, error);

  ew_session_free (session);
  for (int i = 0; i < EW_MERGE_MAX_SHOTS; i++)
    ew_pixels_close (pixels[i]);
  if (done)
    gimp_image_undo_enable (run->new_image);
  if (done && run->mode != GIMP_RUN_NONINTERACTIVE)
    gimp_display_new (run->new_image);
  return done;
}

const EwProcedure ew_procedure_merge = {
  .tool = &ew_tool_merge,
  .makes_image = true,
  .check = check,
  .per_photo = { EW_MERGE_REFERENCE, 1 + EW_MERGE_MAX_SHOTS, false },
  .apply = apply,
};
