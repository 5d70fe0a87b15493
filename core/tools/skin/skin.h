/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Even Skin: heals spots, and takes out the blotches, the band between pores and shading, where
 * there is skin. An attached EwStrokes paints on the mask, and marks spots with EW_DAB_HEALS. */
#pragma once

#include "core/tools/skin/edits.h"
#include "core/tools/skin/params.h"
#include "core/tools/tool.h"

extern const EwTool ew_tool_skin;

/* Lengths are in the pixels of the layer at full size. */
typedef struct
{
  int n_faces;
  int n_searched;          /* for spots */
  float face;              /* the width of the largest, or a guess */
  float smallest, largest; /* of the sizes in use */
  /* The mark's color counts, but is no longer at its place. */
  bool has_moved[2 * EW_SKIN_MARKS];
  int n_healed, n_spared;
  EwSpot spots[EW_MOST_SPOTS + EW_MOST_FOUND_SPOTS]; /* in that order */
} EwSkinReport;

/* Of a configured session's state. */
void ew_skin_report (const void *data, EwSkinReport *report);
