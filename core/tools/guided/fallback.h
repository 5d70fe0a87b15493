/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fading from one result to another where a second layer has no pixels. */
#pragma once

#include "core/fields/field.h"

/* The fade reaches this many of its squares. */
#define EW_FALLBACK_SQUARES 3

/* `preferred` where `cover` is opaque and `fallback` where it is transparent or wild. The fade lies
 * on the opaque side, over about two squares of `side` pixels. All three have four channels, the
 * last being alpha. `fallback` is computed only where it shows. */
EwField *ew_field_fallback (EwField *preferred, EwField *fallback, EwField *cover, int side);
