/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/mask/private.h"

#define SIZE_STEP 1.2
#define FEATHER_STEP 0.1

/* On a Cyrillic or Greek layout, what the same key is on the user's Latin one. */
static guint
latin_key (const GdkEventKey *event)
{
  GdkKeymap *keymap = gdk_keymap_get_for_display (gdk_window_get_display (event->window));
  const guint last_latin = GDK_KEY_ydiaeresis;
  guint key = event->keyval;

  for (int group = 0; key > last_latin && group < 4; group++)
    gdk_keymap_translate_keyboard_state (keymap, event->hardware_keycode, event->state, group, &key,
                                         NULL, NULL, NULL);
  return gdk_keyval_to_lower (key);
}

static gboolean
modifier_key (EwDialog *dialog, const GdkEventKey *event)
{
  EwBrushPanel *panel = ew_dialog_get_state (dialog);

  if (event->keyval != GDK_KEY_Alt_L && event->keyval != GDK_KEY_Alt_R
      && event->keyval != GDK_KEY_Control_L && event->keyval != GDK_KEY_Control_R)
    return FALSE;
  if (!panel->log.drawing)
    panel->swapped = event->type == GDK_KEY_PRESS;
  ew_brush_pointer_redraw (dialog);
  return TRUE;
}

/* Many layouts have these only with AltGr, so they count with any modifier. */
static gboolean
bracket_key (EwDialog *dialog, const guint key)
{
  const double *brush = ((const EwBrushPanel *)ew_dialog_get_state (dialog))->brush;

  if (key == GDK_KEY_bracketleft)
    ew_brush_panel_set (dialog, EW_BRUSH_SIZE, floor (brush[EW_BRUSH_SIZE] / SIZE_STEP + 0.01));
  else if (key == GDK_KEY_bracketright)
    ew_brush_panel_set (dialog, EW_BRUSH_SIZE, ceil (brush[EW_BRUSH_SIZE] * SIZE_STEP - 0.01));
  else if (key == GDK_KEY_braceleft)
    ew_brush_panel_set (dialog, EW_BRUSH_FEATHER, brush[EW_BRUSH_FEATHER] - FEATHER_STEP);
  else if (key == GDK_KEY_braceright)
    ew_brush_panel_set (dialog, EW_BRUSH_FEATHER, brush[EW_BRUSH_FEATHER] + FEATHER_STEP);
  else
    return FALSE;
  return TRUE;
}

static gboolean
letter_key (EwDialog *dialog, const guint key, const gboolean shifted)
{
  const double *brush = ((const EwBrushPanel *)ew_dialog_get_state (dialog))->brush;
  const gboolean overlaid = (EwMaskShow)brush[EW_BRUSH_VIEW] == EW_MASK_SHOW_OVERLAY;

  if (key == GDK_KEY_x)
    ew_brush_panel_set (dialog, EW_BRUSH_MODE, 1 - brush[EW_BRUSH_MODE]);
  else if (key == GDK_KEY_o && shifted)
    ew_dialog_set_value (
        dialog, EW_MASK_OVERLAY_COLOR,
        fmod (ew_dialog_get_value (dialog, EW_MASK_OVERLAY_COLOR) + 1, EW_OVERLAY_BLUE + 1));
  else if (key == GDK_KEY_o)
    ew_brush_panel_set (dialog, EW_BRUSH_VIEW,
                        overlaid ? EW_MASK_SHOW_RESULT : EW_MASK_SHOW_OVERLAY);
  else
    return FALSE;
  return TRUE;
}

gboolean
ew_brush_key (EwDialog *dialog, const GdkEventKey *event)
{
  if (modifier_key (dialog, event) || event->type != GDK_KEY_PRESS)
    return FALSE;

  const GdkModifierType primary = gtk_widget_get_modifier_mask (
      GTK_WIDGET (ew_dialog_get_window (dialog)), GDK_MODIFIER_INTENT_PRIMARY_ACCELERATOR);
  const gboolean shifted = (event->state & GDK_SHIFT_MASK) != 0;
  const guint key = latin_key (event);

  if (bracket_key (dialog, key))
    return TRUE;
  if (event->state & GDK_MOD1_MASK)
    return FALSE;
  if (!(event->state & primary))
    return letter_key (dialog, key, shifted);
  if (key != GDK_KEY_z && key != GDK_KEY_y)
    return FALSE;
  ew_brush_history_step (dialog, key == GDK_KEY_y || shifted ? 1 : -1);
  return TRUE;
}
