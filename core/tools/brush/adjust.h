/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The adjustments that the mask lets through. */
#pragma once

#include "core/tools/tool.h"

/* The layer without its detail, kept from one dab or slider's step to the next. Zero at first. */
typedef struct
{
  EwField *field;
  float radius;
} EwDetailBase;

/* The whole layer as the recipe's values adjust it, in linear RGB. */
EwField *ew_mask_adjusted (const EwRecipe *recipe, EwDetailBase *base);
