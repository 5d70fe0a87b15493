/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/effect-picker.h"

#include <libgimp/gimpui.h>

#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "ui/widgets/basics.h"

/* Of the settings that tell an effect from the others. */
#define MOST_NAMED 2

struct EwEffectPicker
{
  EwRequest *request;
  const EwOutput *output;
  void (*picked) (void *data);
  void *data;
  GtkWidget *box, *row;
  GtkComboBoxText *combo; /* an entry's id is its effect's, or -1 */
  GtkLabel *hint;
  unsigned listed;          /* the generation of the effects */
  gboolean by_user;         /* until then, the choice follows the selection */
  GimpDrawableFilter *left; /* that was edited until the output became another */
};

static char *
describe (const EwLayerEffect *effect)
{
  GString *text = g_string_new (NULL);

  if (effect->visible)
    g_string_append (text, effect->name);
  else
    /* Translators: %s is the name of a layer effect. */
    g_string_printf (text, _ ("%s, hidden"), effect->name);
  ew_append_settings (text, effect->tool, effect->values, MOST_NAMED);
  return g_string_free (text, FALSE);
}

/* From the top down, as GIMP lists them. */
static void
list_effects (EwEffectPicker *picker, const EwEffects *effects)
{
  gboolean any = FALSE;

  gtk_combo_box_text_remove_all (picker->combo);
  gtk_combo_box_text_append (picker->combo, "-1", _ ("None: a new result"));
  for (guint i = effects->list->len; i-- > 0;)
    {
      const EwLayerEffect *effect = effects->list->pdata[i];

      if (effect->tool != picker->request->tool)
        continue;

      g_autofree char *id = g_strdup_printf ("%d", gimp_drawable_filter_get_id (effect->filter));
      g_autofree char *text = describe (effect);

      gtk_combo_box_text_append (picker->combo, id, text);
      any = TRUE;
    }
  gtk_widget_set_visible (picker->row, any);
  picker->listed = effects->generation;
}

static char *
hint_for (const EwEffects *effects, EwLayerEffect *edited)
{
  const EwLayerEffect *obstacle = edited ? ew_effects_against_undo (effects, edited) : NULL;
  g_autofree char *undo = NULL;

  if (obstacle && obstacle == edited)
    undo = g_strdup (_ ("Undo cannot take this change back, because the effect’s selection is not "
                        "the present one. To go back, set its values again."));
  else if (obstacle && obstacle->tool)
    undo = g_strdup_printf (
        _ ("Undo cannot take this change back, because “%s” was made with another selection."),
        obstacle->name);
  else if (obstacle)
    undo = g_strdup_printf (_ ("Undo cannot take this change back, because “%s” lies above."),
                            obstacle->name);
  if (edited && !edited->visible)
    return g_strjoin (" ", _ ("OK shows this effect again."), undo, NULL);
  return g_strdup (undo ? undo : "");
}

static void on_changed (EwEffectPicker *picker);

static void
choose (EwEffectPicker *picker, EwLayerEffect *effect)
{
  EwRequest *request = picker->request;
  g_autofree char *id
      = g_strdup_printf ("%d", effect ? gimp_drawable_filter_get_id (effect->filter) : -1);
  g_autofree char *hint = hint_for (request->effects, effect);
  const gboolean is_other = request->edited != (effect ? effect->filter : NULL);

  request->edited = effect ? effect->filter : NULL;
  if (effect && is_other)
    ew_params_set (G_OBJECT (request->config), request->tool->params, request->tool->n_params,
                   effect->values);
  if (effect && ew_request_output (request) != picker->output)
    g_object_set (request->config, "output", picker->output->name, NULL);
  if (!g_str_equal (hint, gtk_label_get_text (picker->hint)))
    gtk_label_set_text (picker->hint, hint);
  g_signal_handlers_block_by_func (picker->combo, on_changed, picker);
  if (picker->listed != request->effects->generation)
    list_effects (picker, request->effects);
  gtk_combo_box_set_active_id (GTK_COMBO_BOX (picker->combo), id);
  g_signal_handlers_unblock_by_func (picker->combo, on_changed, picker);
}

static void
on_changed (EwEffectPicker *picker)
{
  const char *id = gtk_combo_box_get_active_id (GTK_COMBO_BOX (picker->combo));

  picker->by_user = TRUE;
  picker->left = NULL;
  choose (picker,
          ew_effects_find (picker->request->effects,
                           gimp_drawable_filter_get_by_id ((int)g_ascii_strtoll (id, NULL, 10))));
  picker->picked (picker->data);
}

/* Only an effect can take the place of an effect. A look at another output loses nothing. */
static void
on_output (EwEffectPicker *picker)
{
  EwRequest *request = picker->request;
  const gboolean is_effect = ew_request_output (request) == picker->output;

  if (request->edited && !is_effect)
    {
      picker->left = request->edited;
      choose (picker, NULL);
    }
  else if (!request->edited && is_effect && picker->left)
    {
      request->edited = g_steal_pointer (&picker->left);
      choose (picker, ew_request_edited (request));
    }
}

gboolean
ew_effect_picker_refresh (EwEffectPicker *picker)
{
  EwRequest *request = picker->request;
  const GimpDrawableFilter *before = request->edited;
  const gboolean is_first = picker->listed == G_MAXUINT;
  const EwEffects *effects = ew_request_effects (request, request->target);
  EwLayerEffect *effect = ew_request_edited (request);
  /* GIMP keeps no effect with a second layer. */
  const gboolean possible
      = !request->aux && !ew_output_refusal (picker->output, request->drawables);

  /* Values that the user has set for a new result are never replaced unasked. */
  if (is_first && possible)
    effect = ew_effects_usual (effects, request->tool);
  else if (!possible || (!picker->by_user && effect != ew_effects_usual (effects, request->tool)))
    effect = NULL;
  gtk_widget_set_sensitive (picker->row, possible);
  choose (picker, effect);
  return request->edited != before;
}

EwEffectPicker *
ew_effect_picker_new (EwRequest *request, EwForm *form, void (*picked) (void *data), void *data)
{
  const EwOutput *const *output = request->outputs;

  while (output && *output && (*output)->kind != EW_OUTPUT_EFFECT)
    output++;
  if (!output || !*output || request->drawables[1])
    return NULL;

  EwEffectPicker *picker = g_new (EwEffectPicker, 1);
  GtkWidget *combo = gtk_combo_box_text_new ();
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (combo));

  *picker = (EwEffectPicker){ .request = request,
                              .output = *output,
                              .picked = picked,
                              .data = data,
                              .box = gtk_box_new (GTK_ORIENTATION_VERTICAL, EW_SPACING),
                              .row = ew_form_label_row (form, _ ("Edit"), combo),
                              .combo = GTK_COMBO_BOX_TEXT (combo),
                              .hint = ew_hint_new (),
                              .listed = G_MAXUINT };
  g_object_set (cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_combo_box_set_popup_fixed_width (GTK_COMBO_BOX (combo), FALSE);
  ew_describe (combo, "effect", _ ("Edit"),
               _ ("Which of the layer’s effects takes the new values"));
  ew_describe (GTK_WIDGET (picker->hint), "effect-hint", NULL, NULL);
  gtk_container_add (GTK_CONTAINER (picker->box), picker->row);
  gtk_container_add (GTK_CONTAINER (picker->box), GTK_WIDGET (picker->hint));
  gtk_widget_show (picker->box);
  g_signal_connect_swapped (combo, "changed", G_CALLBACK (on_changed), picker);
  g_signal_connect_swapped (request->config, "notify::output", G_CALLBACK (on_output), picker);
  ew_effect_picker_refresh (picker);
  return picker;
}

void
ew_effect_picker_free (EwEffectPicker *picker)
{
  g_signal_handlers_disconnect_by_data (picker->combo, picker);
  g_signal_handlers_disconnect_by_data (picker->request->config, picker);
  g_free (picker);
}

GtkWidget *
ew_effect_picker_get_widget (const EwEffectPicker *picker)
{
  return picker->box;
}
