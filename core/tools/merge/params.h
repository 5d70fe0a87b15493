/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The settings of Merge Exposures. */
#pragma once

#include "core/tools/param.h"

#define EW_MERGE_MAX_SHOTS 9

enum
{
  EW_MERGE_ALIGN,
  EW_MERGE_DEGHOST,
  EW_MERGE_CURVE,
  EW_MERGE_FINISH,
  EW_MERGE_SHOW,
  EW_MERGE_REFERENCE,
  EW_MERGE_CORRECTION, /* one for each shot */
  EW_MERGE_N_PARAMS = EW_MERGE_CORRECTION + EW_MERGE_MAX_SHOTS,
};

typedef enum
{
  EW_MERGE_SHOW_RESULT,
  EW_MERGE_SHOW_MOTION,
} EwMergeShow;

extern const EwParam ew_merge_params[EW_MERGE_N_PARAMS];
