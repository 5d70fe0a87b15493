/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/painter/keys.h"

#include <math.h>

#include "core/tools/brush/pen.h"
#include "plugin/bridge/properties.h"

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

EwKey
ew_key_meaning (const GdkEventKey *event)
{
  if (event->type != GDK_KEY_PRESS)
    return EW_KEY_NONE;

  const GdkModifierType primary = gdk_keymap_get_modifier_mask (
      gdk_keymap_get_for_display (gdk_window_get_display (event->window)),
      GDK_MODIFIER_INTENT_PRIMARY_ACCELERATOR);
  const gboolean shifted = (event->state & GDK_SHIFT_MASK) != 0;
  const guint key = latin_key (event);

  /* Many layouts have these only with AltGr, so they count with any modifier. */
  if (key == GDK_KEY_bracketleft || key == GDK_KEY_bracketright)
    return key == GDK_KEY_bracketleft ? EW_KEY_SMALLER : EW_KEY_LARGER;
  if (key == GDK_KEY_braceleft || key == GDK_KEY_braceright)
    return key == GDK_KEY_braceleft ? EW_KEY_HARDER : EW_KEY_SOFTER;
  if (event->state & GDK_MOD1_MASK)
    return EW_KEY_NONE;
  if (event->state & primary)
    return key == GDK_KEY_y || (key == GDK_KEY_z && shifted) ? EW_KEY_REDO
           : key == GDK_KEY_z                                ? EW_KEY_UNDO
                                                             : EW_KEY_NONE;
  if (key == GDK_KEY_o)
    return shifted ? EW_KEY_OVERLAY_COLOR : EW_KEY_OVERLAY;
  return key == GDK_KEY_x ? EW_KEY_SWAP : EW_KEY_NONE;
}

double
ew_key_resize (const EwKey key, const double size)
{
  const double step = 1.2;

  return key == EW_KEY_SMALLER ? floor (size / step + 0.01) : ceil (size * step - 0.01);
}

gboolean
ew_key_adjust_pen (const EwKey key, GObject *config)
{
  const gboolean resizes = key == EW_KEY_SMALLER || key == EW_KEY_LARGER;
  const gboolean feathers = key == EW_KEY_HARDER || key == EW_KEY_SOFTER;
  const EwParam *param = &ew_pen_params[resizes    ? EW_PEN_SIZE
                                        : feathers ? EW_PEN_FEATHER
                                                   : EW_PEN_MODE];
  double value;

  if (!resizes && !feathers && key != EW_KEY_SWAP)
    return FALSE;
  ew_params_get (config, param, 1, &value);
  if (resizes)
    value = fmin (fmax (ew_key_resize (key, value), param->min), param->max);
  else if (feathers)
    value = fmin (fmax (value + (key == EW_KEY_SOFTER ? FEATHER_STEP : -FEATHER_STEP), 0), 1);
  else
    value = 1 - value;
  ew_params_set (config, param, 1, &value);
  return TRUE;
}
