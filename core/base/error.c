/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/error.h"

const char ew_error_cancelled[] = N_ ("Cancelled.");
const char ew_error_memory[] = N_ ("There is not enough memory to filter this layer.");
