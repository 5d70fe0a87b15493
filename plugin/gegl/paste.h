/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The operation that ends a short job: see EW_PASTE_OPERATION. */
#pragma once

void ew_paste_register (void);

/* From any thread. */
void ew_paste_count_failure (void);
