/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A first matte: for each unknown pixel, the pair of known colors that explains it best. After He
 * et al. 2011, with the confidence of Gastal and Oliveira 2010. */
#pragma once

#include "core/base/job.h"
#include "core/masks/matting/trimap.h"

/* Fills two planes of the photo's size: the share of the subject, and the weight of that guess,
 * which is 0 for known pixels. With one side missing, all that is unknown joins the other. */
EwError ew_matte_sample (const EwTrimap *trimap, const EwPlanes *guess, EwJob *job);
