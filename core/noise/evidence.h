/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How much of a floor is noise, and how much the faintest texture.
 *
 * Noise is the same everywhere: the blocks pile up on its floor as tightly as chance allows, none
 * lies far below, and it has color. Texture has a long tail of quieter blocks. Such features go
 * into a small multilayer perceptron (MLP), which was fitted on simulated cameras and on clean
 * photos. */
#pragma once

#include "core/noise/blocks.h"

#define EW_NOISE_FEATURES 39
#define EW_NOISE_MLP_UNITS 24

/* What the blocks say, in terms of the floor under each. */
typedef struct
{
  float floor[EW_NOISE_TONES], typical;
  /* The sigma that the quietest quarter of the blocks have: noise and texture together. */
  float quiet[3][EW_NOISE_BANDS];
  float features[3][EW_NOISE_BANDS][EW_NOISE_FEATURES];
  /* How far the quietest twentieth of the blocks lie below the quietest quarter: the log of a
   * power. */
  float spread;
  bool has_fine_color; /* as no texture has */
  /* From 0 to 1: how surely the floor is a strong texture, whatever the MLP says. */
  float doubt;
} EwEvidence;

/* Two layers of ReLUs. Each row ends with its bias. */
typedef struct
{
  float first[EW_NOISE_MLP_UNITS][EW_NOISE_FEATURES + 1];
  float second[EW_NOISE_MLP_UNITS][EW_NOISE_MLP_UNITS + 1];
  float last[1][EW_NOISE_MLP_UNITS + 1];
} EwNoiseMlp;

/* Leaves `typical` at 0 if no block could be noise. */
EwError ew_evidence_gather (const EwNoiseBlock *blocks, int count, EwEvidence *evidence);

/* The noise's sigma, as a share of the quiet one. */
float ew_noise_mlp_share (const EwNoiseMlp *mlp, const float features[EW_NOISE_FEATURES]);
