/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Telling a file that is cut short. GIMP opens such a JPEG or TIFF with the rest gray or empty, and
 * tells the user but no plug-in. It refuses a PNG, but keeps what it has read in memory. */
#pragma once

#include <libgimp/gimp.h>

/* FALSE also for a file that cannot be read, or that is neither a JPEG nor a PNG. */
gboolean ew_file_is_cut_short (GFile *file);

/* `image` has just been loaded from `file`. */
gboolean ew_tiff_is_cut_short (GFile *file, GimpImage *image);
