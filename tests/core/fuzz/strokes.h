/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads arbitrary bytes as the strokes that an XCF file has kept, and paints what is accepted. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* What went wrong, or NULL. */
const char *fuzz_strokes (const uint8_t *bytes, size_t size);
