/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Choosing the one shot that each moving region comes from. */
#pragma once

#include "core/tools/merge/bracket.h"

/* `pairs` has a channel for each shot and the next, below 1 where they differ. Fills `anchors` with
 * shots' indices. */
EwError ew_anchors_choose (const EwBracket *bracket, const EwPlanes *pairs, const EwPlanes *anchors,
                           EwJob *job);
