/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fields that keep their pixels. */
#pragma once

#include "core/fields/field.h"

/* Takes over `planes`, which come from ew_planes_alloc() and start at 0, 0; zeroes the struct. */
EwField *ew_field_from_planes (EwPlanes *planes);

/* Remembers the tiles of `input` that were prepared, so that readers with a margin, several readers
 * or later renders do not compute them again. Beyond `budget` bytes it drops the tiles that have
 * gone unused longest, though never those of the current round. */
EwField *ew_field_cache (EwField *input, size_t budget);

/* The same for a whole recipe's result that another recipe reads. However much is prepared at once,
 * `input` is prepared band by band, so the caches within it keep to their budgets. */
EwField *ew_field_stage (EwField *input, size_t budget);

/* Computes all of `field`, whose reference it takes. On success the caller frees `planes`. */
EwError ew_field_compute (EwField *field, EwPlanes *planes, EwJob *job);

/* The same, and sets `*kept` to a field of those pixels. */
EwError ew_field_keep (EwField *field, EwField **kept, EwJob *job);
