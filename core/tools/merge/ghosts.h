/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding what has moved between the shots. */
#pragma once

#include "core/tools/merge/bracket.h"

/* A small field with a channel for each shot: 1 where it shows what the anchor does, 0 where it
 * does not, or does not reach. A last channel has the anchor's index. That is the reference shot,
 * but a darker one throughout a moving region that the reference has clipped. */
EwError ew_ghosts_find (const EwBracket *bracket, EwField **ghosts, EwJob *job);
