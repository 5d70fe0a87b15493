/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Small fields that are computed once. */
#pragma once

#include "core/fields/field.h"

/* Computes all of `field`, whose reference it takes. On success the caller frees `planes`. */
EwError ew_field_compute (EwField *field, EwPlanes *planes, EwJob *job);

/* The same, and sets `*kept` to a field of those pixels. */
EwError ew_field_keep (EwField *field, EwField **kept, EwJob *job);
