/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What small copies of the shots tell: their order, their exposures and how the camera moved. */
#pragma once

#include "core/align/camera.h"
#include "core/tools/merge/tint.h"
#include "core/tools/tool.h"

typedef struct
{
  int number; /* 0 for the recipe's layer, then its further layers */
  const EwLayer *source;
  float brightness;
  EwField *small; /* where it lies in the reference shot */
  EwMotion motion;
  float stops[3]; /* of each channel, above the reference shot: the white balance may differ */
} EwShot;

typedef enum
{
  EW_SHOT_SOUND,
  EW_SHOT_BLANK,  /* wholly black or white */
  EW_SHOT_ABSENT, /* transparent, or beside the frame */
} EwShotFlaw;

typedef struct
{
  int count, reference;
  EwShotFlaw left_out; /* why the last such shot was */
  float deghost;
  bool disagrees;                   /* with the corrections */
  EwShot shots[EW_MERGE_MAX_SHOTS]; /* from the darkest up */
  EwMatches pairs[EW_MERGE_MAX_SHOTS - 1];
  EwTintSamples tints[EW_MERGE_MAX_SHOTS - 1];
  EwResponse response;
} EwBracket;

/* Fills a zeroed bracket, which needs clearing after an error too. */
EwError ew_bracket_survey (EwBracket *bracket, const EwRecipe *recipe);

/* Takes the settings that need no new survey, and sets the response and the stops for them. */
EwError ew_bracket_expose (EwBracket *bracket, const double *values);

/* The small copies of the shots `pair` and the next as if exposed like the second, and clipped like
 * it; its white becomes 1. */
void ew_bracket_equalize (const EwBracket *bracket, int pair, EwField *equal[2]);

void ew_bracket_clear (EwBracket *bracket);
