/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Merge Exposures: the result is a new image, and the shots are only read. */
#include "core/tools/merge/merge.h"

#include "core/tools/tone/tone.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/job/description.h"
#include "plugin/gimp/job/effect.h"
#include "plugin/gimp/job/render.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/related.h"
#include "plugin/layers/tools/merge.h"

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

static GimpImage *
new_image_like (GimpDrawable *shot)
{
  GimpImage *source = gimp_item_get_image (GIMP_ITEM (shot));
  GimpImage *image = ew_hidden_image_new (
      source, gimp_drawable_get_width (shot), gimp_drawable_get_height (shot),
      gimp_image_get_base_type (source), GIMP_PRECISION_FLOAT_LINEAR);
  GimpMetadata *metadata = gimp_image_get_metadata (source);
  double across = 0, down = 0;

  if (image)
    {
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
                                     gimp_drawable_has_alpha (run->task.layer) ? clear : opaque,
                                     100, gimp_image_get_default_new_layer_mode (image));

  if (!layer || !gimp_image_insert_layer (image, layer, NULL, 0))
    {
      ew_fail_in_gimp (error);
      return NULL;
    }

  g_autoptr (EwPixels) pixels = ew_pixels_open_result (GIMP_DRAWABLE (layer));

  return ew_render_to_sink (run, session, all, ew_pixels_sink (pixels), error)
             ? GIMP_DRAWABLE (layer)
             : NULL;
}

static gboolean
add_tone_effect (GimpDrawable *layer, const EwSession *session, GError **error)
{
  EwMergeReport report;

  ew_merge_report (ew_session_state (session), &report);

  GimpDrawableFilter *effect
      = ew_effect_new (layer, &ew_tool_tone, report.look, _ (ew_tool_tone.title));

  if (!effect)
    return ew_fail_in_gimp (error);
  gimp_drawable_append_filter (layer, effect);
  return TRUE;
}

static gboolean
make_image (EwRun *run, GError **error)
{
  double *values = run->task.values;
  const bool finish = values[EW_MERGE_FINISH] != 0 && values[EW_MERGE_SHOW] == EW_MERGE_SHOW_RESULT;
  const bool as_layer = finish && !ew_effect_is_installed (run->drawables[0]);

  values[EW_MERGE_FINISH] = 0;

  g_autoptr (EwRender) render = ew_render_new (run, run->task.layer, error);

  if (!render)
    return FALSE;

  EwSession *session = render->session;

  run->new_image = new_image_like (run->task.layer);
  if (!run->new_image)
    return ew_fail_in_gimp (error);
  ew_run_set_part (run, 0, as_layer ? 2 : 1);

  GimpDrawable *light = add_layer (run, session, &ew_tool_merge, error);

  if (!light || !finish)
    return light != NULL;
  if (!as_layer)
    return add_tone_effect (light, session, error);
  ew_run_set_part (run, 1, 2);
  values[EW_MERGE_FINISH] = 1;
  return ew_render_configure (run, session, error)
         && add_layer (run, session, &ew_tool_tone, error);
}

static gboolean
apply (EwRun *run, GError **error)
{
  if (!make_image (run, error))
    return FALSE;
  ew_hidden_image_release (run->new_image);
  if (run->mode != GIMP_RUN_NONINTERACTIVE)
    gimp_display_new (run->new_image);
  return TRUE;
}

const EwProcedure ew_procedure_merge = {
  .tool = &ew_tool_merge,
  .rule = ew_rule_merge,
  .makes_image = true,
  .check = check,
  .apply = apply,
};
