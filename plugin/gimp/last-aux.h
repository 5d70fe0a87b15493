/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The second layer that a tool last used on an image, which GIMP does not keep with the settings.
 */
#pragma once

#include <libgimp/gimp.h>

/* `aux` may be NULL. Lasts until the image is closed, and does not count as a change to it. */
void ew_last_aux_remember (GimpImage *image, const char *tool, GimpDrawable *aux);

/* Sets `aux`, to NULL if there was none. Returns FALSE if there was one and it is gone. */
gboolean ew_last_aux_recall (GimpImage *image, const char *tool, GimpDrawable **aux);

/* Whether the dialog of this tool has been used on the image. */
gboolean ew_last_run_exists (GimpImage *image, const char *tool);
