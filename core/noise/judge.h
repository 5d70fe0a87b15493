/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How much of a floor is noise, and how much the faintest texture.
 *
 * Noise is the same everywhere: the blocks pile up on its floor as tightly as chance allows, none
 * lies far below, and it has color. Texture has a long tail of quieter blocks. Such signs go into a
 * small network, which was fitted on simulated cameras and on clean photos. */
#pragma once

#include "core/noise/blocks.h"

#define EW_JUDGE_SIGNS 39
#define EW_JUDGE_UNITS 24

/* What the blocks say, in terms of the floor under each. */
typedef struct
{
  float floor[EW_NOISE_TONES], typical;
  /* The sigma that the quietest quarter of the blocks have: noise and texture together. */
  float quiet[3][EW_NOISE_BANDS];
  float signs[3][EW_NOISE_BANDS][EW_JUDGE_SIGNS];
  /* From 0 to 1: how surely the floor is a strong texture, whatever the judge says. */
  float doubt;
} EwEvidence;

/* Two layers of rectified units. Each row ends with its bias. */
typedef struct
{
  float first[EW_JUDGE_UNITS][EW_JUDGE_SIGNS + 1];
  float second[EW_JUDGE_UNITS][EW_JUDGE_UNITS + 1];
  float last[1][EW_JUDGE_UNITS + 1];
} EwJudge;

/* Leaves `typical` at 0 if no block could be noise. */
EwError ew_evidence_gather (const EwNoiseBlock *blocks, int count, EwEvidence *evidence);

/* The noise's sigma, as a share of the quiet one. */
float ew_judge_share (const EwJudge *judge, const float signs[EW_JUDGE_SIGNS]);
