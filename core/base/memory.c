/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/memory.h"

#include <stdint.h>
#include <stdlib.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

#define HUGE_PAGE ((size_t)2 << 20)

/* Lies just before each block. */
typedef union
{
  struct
  {
    void *start;
    size_t mapped; /* 0 for a block from malloc() */
  };
  max_align_t alignment;
} Header;

static void *
after_header (Header *header, void *start, const size_t mapped)
{
  header->start = start;
  header->mapped = mapped;
  return header + 1;
}

void *
ew_memory_alloc (const size_t size)
{
  if (size > SIZE_MAX / 2)
    return NULL;
#ifdef MADV_HUGEPAGE
  /* Not from malloc(), whose memory stays on small pages once it has been. */
  if (size >= HUGE_PAGE)
    {
      const size_t mapped = size + HUGE_PAGE;
      char *start = mmap (NULL, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

      if (start == MAP_FAILED)
        return NULL;

      char *block = start + HUGE_PAGE - (uintptr_t)start % HUGE_PAGE;

      /* Only advice: the block serves as well if it is refused. */
      (void)madvise (block, size, MADV_HUGEPAGE);
      return after_header ((Header *)block - 1, start, mapped);
    }
#endif

  Header *header = malloc (sizeof *header + size);

  return header ? after_header (header, header, 0) : NULL;
}

void
ew_memory_free (void *block)
{
  if (!block)
    return;

  const Header header = ((const Header *)block)[-1];

#ifdef MADV_HUGEPAGE
  if (header.mapped)
    {
      munmap (header.start, header.mapped);
      return;
    }
#endif
  free (header.start);
}
