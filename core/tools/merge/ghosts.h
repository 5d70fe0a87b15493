/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding what has moved between the shots. */
#pragma once

#include "core/tools/merge/bracket.h"

/* For each shot a small field: 1 where it shows what the reference shot does, 0 where it does not.
 * That of the reference shot stays NULL. The caller unrefs them, after an error too. */
EwError ew_ghosts_find (const EwBracket *bracket, float readiness, EwField **agreement, EwJob *job);
