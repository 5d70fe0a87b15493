/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/widgets/noise-hint.h"

#include <math.h>

#include "plugin/bridge/translate.h"

/* In Lab units: hard to see at 100%. */
#define LITTLE 1.0f

void
ew_noise_hint_show (GtkLabel *hint, const EwNoise *noise, const double scale)
{
  /* A reduced copy has less noise than the layer. */
  if (scale < 1)
    return;

  const float color = hypotf (noise->total[1], noise->total[2]);
  /* Translators: each number is a standard deviation, on a scale where black to white is 100. */
  g_autofree char *text = g_strdup_printf (_ ("Measured noise: %.1f in lightness, %.1f in color."),
                                           noise->total[0], color);

  /* xgettext:no-c-format */
  const char *faint = _ ("That is faint, and a texture as faint goes with it. Check at 100%.");
  g_autofree char *all = g_strjoin (" ", text, ew_noise_size (noise) < LITTLE ? faint : NULL, NULL);

  gtk_label_set_text (hint, all);
}
