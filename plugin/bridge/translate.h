/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* _() for code that runs inside other programs, and so must name its own domain. */
#pragma once

#include "config.h"

/* The core has a stand-in for this macro, which GLib defines without asking. */
#undef N_
#include <glib/gi18n-lib.h>
