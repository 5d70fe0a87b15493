/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/shared.h"

#include <stdatomic.h>
#include <stdlib.h>

typedef union
{
  atomic_int references;
  max_align_t alignment;
} Header;

void *
ew_shared_new (const size_t size)
{
  Header *header = malloc (sizeof *header + size);

  if (!header)
    return NULL;
  atomic_init (&header->references, 1);
  return header + 1;
}

const void *
ew_shared_ref (const void *block)
{
  if (block)
    atomic_fetch_add (&((Header *)block - 1)->references, 1);
  return block;
}

void
ew_shared_unref (const void *block)
{
  if (block && atomic_fetch_sub (&((Header *)block - 1)->references, 1) == 1)
    free ((Header *)block - 1);
}
