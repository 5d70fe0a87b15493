/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The line that tells how much noise was measured. */
#pragma once

#include <gtk/gtk.h>

#include "core/noise/noise.h"

/* `scale` is as for EwPanel.show_report. */
void ew_noise_hint_show (GtkLabel *hint, const EwNoise *noise, double scale);
