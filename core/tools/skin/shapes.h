/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Telling blotches from the shapes of their size: the ridge of a nose, its wings, a smile's fold.
 */
#pragma once

#include "core/fields/field.h"

/* `band` has L*, a*, b* and alpha, and blotches of about 7 pixels. Gives 1 where it is blotches,
 * and 0 where it is a shape. */
EwField *ew_skin_share_of_blotches (EwField *band);
