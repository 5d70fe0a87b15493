/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Giving back the detail that mixing frames and denoising the mix have cost.
 *
 * A frame that was moved by a fraction of a pixel, or was shaken, is softer than the current one,
 * by less than any one pixel can tell. So the pictures are compared by frequency, in squares. */
#pragma once

#include "core/tools/frames/restore-kernels.h"

/* The cleaned picture with its detail, and no alpha. `noise` is that of the current frame, of which
 * the merged one is taken to have the share `left`. */
EwField *ew_field_restore (EwField *const pictures[EW_RESTORE_PICTURES], const EwNoise *noise,
                           float left);
