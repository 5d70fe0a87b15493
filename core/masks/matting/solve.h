/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooths a first matte along the photo's colors, by Levin et al. 2008. */
#pragma once

#include "core/base/job.h"
#include "core/base/planes.h"

/* `guess` is as ew_matte_sample() leaves it. Its first plane becomes the matte. */
EwError ew_matte_solve (const EwPlanes *photo, const EwPlanes *guess, EwJob *job);
