/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The operation that ends a short job: see EW_PASTE_OPERATION. */
#pragma once

void ew_paste_register (void);

/* Both from any thread. */
void ew_paste_count_failure (void);
void ew_paste_keep_notice (int ticket, const char *title, const char *notice);
