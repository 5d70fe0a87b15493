/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Mixing the shots at full size, one at a time. */
#pragma once

#include "core/tools/merge/bracket.h"

/* The scene's light and alpha, exposed as the reference shot is; or, for `motion`, a dim copy that
 * is white where a shot is left out. It keeps no pixels, so it may be read without being prepared.
 * The bracket must outlive it. For `agreement` see ew_ghosts_find(); no reference is taken. */
EwField *ew_field_blend_shots (const EwBracket *bracket, EwField *const *agreement, EwRect frame,
                               bool motion);
