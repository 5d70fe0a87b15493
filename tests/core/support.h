/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the C tests and benchmarks share. It needs no more than the core does, besides pthreads, so
 * that the tests also run cross-compiled. */
#pragma once

#include "tests/core/support/check.h"
#include "tests/core/support/faces.h"
#include "tests/core/support/image.h"
#include "tests/core/support/naive.h"
#include "tests/core/support/noisy.h"
#include "tests/core/support/running.h"
