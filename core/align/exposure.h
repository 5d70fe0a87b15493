/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding and undoing a change of exposure between two shots of one scene. */
#pragma once

#include "core/fields/field.h"

/* The factor on each channel of `second` that makes it as bright as `first`; 1 where the shots do
 * not agree on one. Both are linear light with alpha, of one size, and small. */
EwError ew_exposure_match (EwField *first, EwField *second, float gain[3], EwJob *job);

/* The first three channels, each times its `gain`. */
EwField *ew_field_expose (EwField *linear, const float gain[3]);
