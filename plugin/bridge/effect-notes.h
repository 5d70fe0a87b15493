/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the plug-in and the GEGL module tell each other about a layer effect, in hidden
 * properties. */
#pragma once

#include <glib.h>

#include "core/align/likeness.h"
#include "core/fields/color.h"

/* The likeness of the layer that the effect's lengths were chosen for: its width, its height, and
 * its grays in Base64. Empty keeps the lengths as they are. This is stored in users' files. */
#define EW_MADE_FOR "made-for"

/* `source` shows all of a layer of this size, at any scale. It is read on this thread. */
EwError ew_source_likeness (const EwSource *source, int width, int height, EwLikeness *likeness);

char *ew_likeness_to_text (const EwLikeness *likeness);

/* Returns whether `text`, which may be NULL, holds one. */
bool ew_likeness_from_text (const char *text, EwLikeness *likeness);

/* What to multiply the lengths by, on a layer that has another size by now. */
double ew_likeness_growth (const EwLikeness *made_for, const EwLikeness *now);

/* How GIMP has wired the effect, which libgimp does not tell. It can only be read. */
#define EW_WIRING "wiring"

typedef struct
{
  EwRect area;   /* of the layer, that the effect is given */
  bool has_mask; /* the selection that it was made in, */
  int mask_x;    /* which has its 0, 0 here on the layer */
  int mask_y;
} EwWiring;

char *ew_wiring_to_text (const EwWiring *wiring);
bool ew_wiring_from_text (const char *text, EwWiring *wiring);

/* A number other than 0, on effects that are about to be merged, has their notices kept. */
#define EW_TICKET "ticket"

/* The operation that hands on its `aux`, for a result that was computed on a copy. One property
 * counts how often any of our operations has failed in this GIMP. The other has a line with the
 * last ticket, then for each notice one with the tool's title and one with the text, translated. */
#define EW_PASTE_OPERATION "edgewise-private:paste"
#define EW_FAILURES "failures"
#define EW_NOTICES "notices"
