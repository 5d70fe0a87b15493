/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loop that all engines share. */
#pragma once

#include "core/engines/engine.h"
#include "core/simd/level.h"

typedef struct
{
  /* Makes `planes` safe as ew_engine_read() describes, and sets the flags of `in` that apply. */
  void (*tame) (const EwPlanes *planes, int guides, EwEngineInput *in);
} EwEngineKernels;

EW_SIMD_DECLARE (EwEngineKernels, ew_engine_kernels);
