/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Asking before the user's work is lost. */
#pragma once

#include <gtk/gtk.h>

/* Both texts are translated. `keep` labels the button that says no. */
gboolean ew_may_discard (GtkWindow *window, const char *question, const char *keep);
