/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* libFuzzer's entry. An input that it saves goes into corpus/ once the fault is mended. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/core/fuzz/target.h"

int LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size);

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, const size_t size)
{
  const char *fault = fuzz_run (bytes, size, 0.5);

  if (!fault)
    return 0;
  fprintf (stderr, "%s\n", fault);
  abort ();
}
