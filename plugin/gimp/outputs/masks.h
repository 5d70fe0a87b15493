/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where the mask, or what is adjusted through it, can go. */
#pragma once

#include "plugin/gimp/job/description.h"

/* Ends with NULL. Only those that write adjusted pixels are `within_selection`. */
extern const EwOutput *const ew_mask_outputs[];
