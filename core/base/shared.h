/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blocks of memory that never change once they are filled, and that any thread may hold on to. */
#pragma once

#include <stddef.h>

/* `size` uninitialized bytes with one reference, or NULL. */
void *ew_shared_new (size_t size);

/* Both accept NULL. */
const void *ew_shared_ref (const void *block);
void ew_shared_unref (const void *block);
