/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Mixing the shots at full size. */
#pragma once

#include "core/tools/merge/bracket.h"

/* The scene's light and alpha, exposed as the reference shot is; or, for `motion`, a dim copy that
 * is white where a shot is left out. The bracket must outlive it. `ghosts` is from
 * ew_ghosts_find(); no reference is taken. */
EwField *ew_field_blend_shots (const EwBracket *bracket, EwField *ghosts, EwRect frame,
                               bool motion);
