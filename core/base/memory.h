/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Memory for pixels. */
#pragma once

#include <stddef.h>

/* As malloc(), for a block that will mostly be written. Touching fresh memory a 4 KiB page at a
 * time can cost more than filtering it, so a large block asks for huge pages where there are any.
 */
void *ew_memory_alloc (size_t size);

/* Accepts NULL. */
void ew_memory_free (void *block);
