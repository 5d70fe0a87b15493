/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/memory.h"

#include <stdlib.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

#define HUGE_PAGE ((size_t)2 << 20)

void *
ew_memory_alloc (const size_t size)
{
#ifdef MADV_HUGEPAGE
  if (size >= HUGE_PAGE)
    {
      void *block;

      if (posix_memalign (&block, HUGE_PAGE, size) != 0)
        return NULL;
      /* Only advice: the block serves as well if it is refused. */
      (void)madvise (block, size, MADV_HUGEPAGE);
      return block;
    }
#endif
  return malloc (size);
}
