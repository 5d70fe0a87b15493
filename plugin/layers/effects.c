/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/effects.h"

#include "core/tools.h"
#include "plugin/bridge/buffer-io.h"
#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/kept-strokes.h"
#include "plugin/layers/related.h"
#include "plugin/layers/snapshot.h"

#define PREFIX "edgewise:"

static void
effect_free (void *data)
{
  EwLayerEffect *effect = data;

  ew_hidden_delete (effect->mask);
  g_free (effect->name);
  g_free (effect->stored);
  g_bytes_unref (effect->attachment);
  g_free (effect->signature);
  g_free (effect->compared_with);
  g_free (effect);
}

/* Returns the text of its likeness, or NULL if it is not one of ours. */
static char *
read_settings (GimpDrawable *layer, EwLayerEffect *effect)
{
  g_autofree char *operation = gimp_drawable_filter_get_operation_name (effect->filter);
  const EwTool *tool = operation && g_str_has_prefix (operation, PREFIX)
                           ? ew_tool_find (operation + strlen (PREFIX))
                           : NULL;

  if (!tool || !tool->is_effect)
    return NULL;

  /* libgimp reads an effect's settings once for each of these. */
  g_autoptr (GimpDrawableFilter) fresh = g_object_new (
      GIMP_TYPE_DRAWABLE_FILTER, "id", gimp_drawable_filter_get_id (effect->filter), NULL);
  GObject *config = G_OBJECT (gimp_drawable_filter_get_config (fresh));
  g_autofree char *wiring = NULL;
  char *made_for = NULL;

  /* GIMP may have loaded an older module. */
  if (!g_object_class_find_property (G_OBJECT_GET_CLASS (config), EW_WIRING)
      || !g_object_class_find_property (G_OBJECT_GET_CLASS (config),
                                        tool->params[tool->n_params - 1].name))
    return NULL;
  effect->tool = tool;
  ew_params_get (config, tool->params, tool->n_params, effect->values);
  g_object_get (config, EW_WIRING, &wiring, EW_MADE_FOR, &made_for, NULL);
  if (tool->stored.name)
    g_object_get (config, tool->stored.name, &effect->stored, NULL);
  ew_wiring_from_text (wiring, &effect->wiring);
  effect->wiring.area = ew_rect_intersect (effect->wiring.area, ew_drawable_extent (layer));
  return made_for;
}

static char *
signature_of (const EwLayerEffect *effect, const EwRect bounds)
{
  g_autofree char *wiring = ew_wiring_to_text (&effect->wiring);
  GString *text = g_string_new (effect->name);

  g_string_append_printf (text, " %d %d %d %a %d %s %d %d %d %d",
                          gimp_drawable_filter_get_id (effect->filter), effect->index,
                          effect->visible, effect->opacity, effect->mode, wiring, bounds.x,
                          bounds.y, bounds.width, bounds.height);
  for (int i = 0; effect->tool && i < effect->tool->n_params; i++)
    g_string_append_printf (text, " %a", effect->values[i]);
  if (effect->stored)
    g_string_append_printf (text, " %x", g_str_hash (effect->stored));
  return g_string_free (text, FALSE);
}

/* As the operation does. */
static void
follow_scaling (GimpDrawable *layer, EwLayerEffect *effect, const char *made_for)
{
  const EwRect size = ew_drawable_extent (layer);
  EwLikeness then, now;

  if (ew_likeness_from_text (made_for, &then)
      && (then.width != size.width || then.height != size.height)
      && ew_snapshot_likeness (layer, &now))
    ew_tool_scale_lengths (effect->tool, effect->values, ew_likeness_growth (&then, &now));
}

/* Takes it out of `old` if it is there unchanged. */
static EwLayerEffect *
read_effect (EwEffects *effects, GimpDrawableFilter *filter, GPtrArray *old)
{
  const EwRect bounds = ew_drawable_bounds (effects->layer);
  EwLayerEffect *effect = g_new (EwLayerEffect, 1);

  *effect = (EwLayerEffect){ .filter = filter,
                             .index = (int)effects->list->len,
                             .name = gimp_drawable_filter_get_name (filter),
                             .visible = gimp_drawable_filter_get_visible (filter),
                             .opacity = gimp_drawable_filter_get_opacity (filter),
                             .mode = gimp_drawable_filter_get_blend_mode (filter),
                             .wiring = { ew_drawable_extent (effects->layer), true, -bounds.x,
                                         -bounds.y } };

  g_autofree char *made_for = read_settings (effects->layer, effect);

  effect->signature = signature_of (effect, bounds);
  for (guint i = 0; i < old->len; i++)
    if (g_str_equal (((EwLayerEffect *)old->pdata[i])->signature, effect->signature))
      {
        effect_free (effect);
        return g_ptr_array_steal_index (old, i);
      }
  follow_scaling (effects->layer, effect, made_for);
  effect->unreadable
      = ew_kept_text_read (effects->layer, effect->tool, effect->stored, &effect->attachment);
  effects->generation++;
  return effect;
}

void
ew_effects_refresh (EwEffects *effects)
{
  g_autoptr (GPtrArray) old = effects->list;
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (effects->layer);

  effects->list = g_ptr_array_new_with_free_func (effect_free);
  for (gsize i = filters ? gimp_core_object_array_get_length ((GObject **)filters) : 0; i-- > 0;)
    g_ptr_array_add (effects->list, read_effect (effects, filters[i], old));
  effects->generation += old->len;
}

EwEffects *
ew_effects_new (GimpDrawable *layer)
{
  EwEffects *effects = g_new (EwEffects, 1);

  *effects = (EwEffects){ layer, g_ptr_array_new (), 0 };
  ew_effects_refresh (effects);
  return effects;
}

void
ew_effects_free (EwEffects *effects)
{
  g_ptr_array_unref (effects->list);
  g_free (effects);
}

EwLayerEffect *
ew_effects_find (const EwEffects *effects, const GimpDrawableFilter *filter)
{
  for (guint i = 0; i < effects->list->len; i++)
    if (((EwLayerEffect *)effects->list->pdata[i])->filter == filter)
      return effects->list->pdata[i];
  return NULL;
}

GimpDrawable *
ew_effects_mask (const EwEffects *effects, EwLayerEffect *effect)
{
  if (effect->wiring.has_mask && !effect->mask)
    effect->mask = ew_snapshot_effect_mask (effects->layer, effect->index, &effect->wiring);
  return effect->mask;
}

/* Whether the two have the same selection over them, but for rounding. That of `other` may have
 * been narrowed, as GIMP does by taking an 8-bit selection for perceptual gray. */
static gboolean
are_selected_alike (GimpDrawable *one, GimpDrawable *other)
{
  GimpDrawable *const layers[2] = { one, other };
  const int band = (int)gimp_tile_height ();
  EwRect rect, other_rect;

  if (!ew_selection_of (one) || !ew_selection_of (other) || !ew_selected_rect (one, &rect)
      || !ew_selected_rect (other, &other_rect))
    return FALSE;
  rect = ew_rect_union (rect, other_rect);

  const size_t count = (size_t)rect.width * band;
  g_autofree guint8 *rows = g_new (guint8, 2 * count);
  gboolean same = TRUE, narrowed = TRUE;
  guint8 light[256];

  for (int i = 0; i < 256; i++)
    light[i] = (guint8)i;
  babl_process (babl_fish ("Y' u8", "Y u8"), light, light, 256);
  for (int y = rect.y; (same || narrowed) && y < ew_rect_bottom (rect); y += band)
    {
      const int height = MIN (band, ew_rect_bottom (rect) - y);

      for (int i = 0; i < 2; i++)
        {
          /* A buffer keeps every tile that it has fetched. */
          g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (ew_selection_of (layers[i]));
          const EwRect bounds = ew_drawable_bounds (layers[i]);

          /* Undoing an effect makes GIMP label an 8-bit selection's numbers as perceptual. */
          ew_buffer_treat_as_coverage (buffer);
          gegl_buffer_get (buffer,
                           GEGL_RECTANGLE (bounds.x + rect.x, bounds.y + y, rect.width, height), 1,
                           babl_format ("Y' u8"), rows + i * count, rect.width, GEGL_ABYSS_NONE);
        }
      for (size_t i = 0; i < (size_t)rect.width * height; i++)
        {
          same &= abs (rows[i] - rows[count + i]) <= 1;
          narrowed &= abs (light[rows[i]] - rows[count + i]) <= 1;
        }
    }
  return same || narrowed;
}

/* Whether a new effect would get the mask that `effect` has. */
static gboolean
fits_selection (const EwEffects *effects, EwLayerEffect *effect)
{
  GimpDrawable *selection
      = effect->tool->ignores_selection ? NULL : ew_selection_of (effects->layer);
  EwRect rect = { 0 };

  if (!selection || !effect->wiring.has_mask)
    return !selection && !effect->wiring.has_mask;
  ew_selected_rect (effects->layer, &rect);

  g_autofree char *seen = g_strdup_printf ("%u %d %d %d %d", ew_thumbnail_fingerprint (selection),
                                           rect.x, rect.y, rect.width, rect.height);

  if (g_strcmp0 (seen, effect->compared_with) != 0)
    effect->fits
        = ew_effects_mask (effects, effect) && are_selected_alike (effects->layer, effect->mask);
  g_free (effect->compared_with);
  effect->compared_with = g_steal_pointer (&seen);
  return effect->fits;
}

EwLayerEffect *
ew_effects_usual (const EwEffects *effects, const EwTool *tool)
{
  for (guint i = effects->list->len; i-- > 0;)
    {
      EwLayerEffect *effect = effects->list->pdata[i];

      if (effect->tool == tool && effect->visible && fits_selection (effects, effect))
        return effect;
    }
  return NULL;
}

EwLayerEffect *
ew_effects_against_undo (const EwEffects *effects, EwLayerEffect *effect)
{
  for (guint i = effect->index; i < effects->list->len; i++)
    {
      EwLayerEffect *each = effects->list->pdata[i];

      if (!each->tool || !fits_selection (effects, each))
        return each;
    }
  return NULL;
}

GimpDrawable *
ew_effects_snapshot (const EwEffects *effects, const int count)
{
  const EwWiring *masked = NULL;

  for (int i = 0; i < count; i++)
    {
      const EwLayerEffect *effect = effects->list->pdata[i];

      if (effect->tool && effect->wiring.has_mask)
        masked = &effect->wiring;
    }
  return ew_snapshot_with_effects (effects->layer, count, masked);
}

char *
ew_effects_new_name (const EwEffects *effects, const EwTool *tool, const gboolean ignores_selection)
{
  for (int number = 1;; number++)
    {
      g_autofree char *plain = number > 1 ? g_strdup_printf ("%s %d", _ (tool->title), number)
                                          : g_strdup (_ (tool->title));
      /* Translators: the name of a layer effect. %s is a tool, perhaps with a number. */
      g_autofree char *masked = g_strdup_printf (_ ("%s (selection)"), plain);
      gboolean taken = FALSE;

      for (guint i = 0; i < effects->list->len; i++)
        {
          const char *name = ((EwLayerEffect *)effects->list->pdata[i])->name;

          taken |= g_strcmp0 (name, plain) == 0 || g_strcmp0 (name, masked) == 0;
        }
      if (!taken)
        return g_strdup (ew_selection_of (effects->layer) && !ignores_selection ? masked : plain);
    }
}

void
ew_append_settings (GString *text, const EwTool *tool, const double *values, const int most)
{
  int named = 0;

  for (int rank = 1; rank <= EW_MAX_PARAMS; rank++)
    for (int i = 0; i < tool->n_params && named < most; i++)
      {
        const EwParam *param = &tool->params[i];

        if (ew_param_rank (param) != rank || param->type != EW_PARAM_REAL || param->per_photo
            || values[i] == ew_param_suggestion (param))
          continue;

        g_autofree char *label = gimp_strip_uline (_ (param->label));

        g_string_append_printf (text, "%s%s %.*f", named++ ? ", " : ": ", label, param->digits,
                                values[i]);
      }
}
