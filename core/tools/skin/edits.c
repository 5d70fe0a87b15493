/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/skin/edits.h"

/* Along a stroke, spots are healed this many radii apart. */
#define SPACING 0.6f

/* Takes out the spots that `place` is on. The first `n_found` are not the user's. */
static void
remove_spots (EwSkinEdits *edits, const EwPoint place, int *n_found)
{
  const int found = *n_found;
  int kept = 0;

  for (int i = 0; i < edits->n_healed; i++)
    {
      const EwSpot spot = edits->healed[i];

      if (ew_point_distance (place, spot.center) > spot.radius)
        edits->healed[kept++] = spot;
      else if (i < found)
        {
          edits->spared[edits->n_spared++] = spot;
          --*n_found;
        }
    }
  edits->n_healed = kept;
}

/* Whether the stroke that starts at `first` stays where it began. */
static bool
is_a_click (const EwStrokes *strokes, const int first)
{
  const EwDab *start = &strokes->dabs[first];

  for (const EwDab *dab = start + 1;
       dab < strokes->dabs + strokes->count && !(dab->flags & EW_DAB_STARTS); dab++)
    if (hypotf (dab->x - start->x, dab->y - start->y) > start->radius)
      return false;
  return true;
}

EwError
ew_skin_edits_read (EwSkinEdits *edits, const EwFoundSpots *found, const float spots,
                    const EwStrokes *strokes, const EwPoint origin)
{
  const int count = strokes ? strokes->count : 0;
  int n_found = 0;
  bool spares = false;

  edits->n_painted = edits->n_healed = edits->n_spared = 0;
  EW_TRY (ew_dabs_reserve (&edits->painted, &edits->capacity, count));
  while (spots > 0 && n_found < found->count && found->at[n_found].strength <= spots)
    edits->healed[edits->n_healed++] = found->at[n_found++];
  for (int i = 0; i < count; i++)
    {
      const EwDab dab = ew_dab_move (strokes->dabs[i], -origin.x, -origin.y);
      const EwPoint place = { dab.x, dab.y };

      /* A drag from within a ring goes on healing. */
      if (dab.flags & EW_DAB_STARTS)
        spares = dab.flags & EW_DAB_EXCLUDES && is_a_click (strokes, i);
      if (!(dab.flags & EW_DAB_HEALS))
        edits->painted[edits->n_painted++] = dab;
      else if (spares)
        remove_spots (edits, place, &n_found);
      else if (edits->n_healed == EW_MOST_SPOTS)
        return N_ ("There are too many spots to heal, or they are too large. Undo some.");
      else if (dab.flags & EW_DAB_STARTS || edits->n_healed == 0
               || ew_point_distance (place, edits->healed[edits->n_healed - 1].center)
                      > SPACING * dab.radius)
        edits->healed[edits->n_healed++] = (EwSpot){ place, dab.radius, 0 };
    }
  return NULL;
}
