/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a tool was last used on, which GIMP does not keep with the settings. */
#pragma once

#include <libgimp/gimp.h>

/* `aux` may be NULL. Lasts until the image is closed, and does not count as a change to it. */
void ew_last_aux_remember (GimpImage *image, const char *tool, GimpDrawable *aux);

/* Sets `aux`, to NULL if there was none. Returns FALSE if there was one and it is gone. */
gboolean ew_last_aux_recall (GimpImage *image, const char *tool, GimpDrawable **aux);

/* Lasts until GIMP quits. */
void ew_last_target_remember (const char *tool, GimpDrawable *target);

/* NULL if there has been no run, or its drawable is gone. */
GimpDrawable *ew_last_target_recall (const char *tool);

/* A text for the dialog that opens next, which is in another process. It can be taken once, for
 * g_free(); else that is NULL. */
void ew_handover_leave (const char *text);
char *ew_handover_take (void);
