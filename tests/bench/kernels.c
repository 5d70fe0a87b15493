/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Each hot kernel on one thread, with its data in the cache, beside the processor's limit: the time
 * that the kernel's multiplications alone would take at the peak rate of multiply-adds. */
#include <stdio.h>

#include "core/engines/grid/kernels.h"
#include "core/engines/window/kernels.h"
#include "core/fields/curve.h"
#include "core/fields/kernels.h"
#include "tests/bench/peak.h"
#include "tests/bench/stopwatch.h"
#include "tests/core/support.h"

enum
{
  SIDE = 64,
  PIXELS = SIDE * SIDE,
  REPEATS = 200,
  WINDOW = 11,
  TAPS = WINDOW * WINDOW,
  BINS = 16,
  SUMS = 8
};

static const EwFilter filter
    = { .radius = 100, .threshold = 10, .guides = 3, .filter_guide = true };
static const float matrix[9] = { 0.45f, 0.4f, 0.15f, 0.22f, 0.72f, 0.06f, 0.02f, 0.12f, 0.86f };
static EwPlanes around, in, out;
static float rgba[4 * PIXELS];
static uint8_t bytes[4 * PIXELS];

static void
from_bytes (void)
{
  EW_SIMD_PICK (ew_curve_kernels)->from_levels (bytes, 1, true, rgba, PIXELS);
}

static void
to_lab (void)
{
  EW_SIMD_PICK (ew_field_kernels)->unpack (rgba, matrix, &out);
}

static void
from_lab (void)
{
  EW_SIMD_PICK (ew_field_kernels)->pack (&in, matrix, rgba);
}

static void
to_bytes (void)
{
  EW_SIMD_PICK (ew_curve_kernels)->to_bytes (rgba, bytes, PIXELS);
}

static void
window (void)
{
  EwKernelTap taps[TAPS];

  for (int i = 0; i < TAPS; i++)
    taps[i] = (EwKernelTap){ i / WINDOW * (int)around.stride + i % WINDOW, 127 << 23 };
  EW_SIMD_PICK (ew_window_kernels)
      ->run (&(EwWindowPass){ .filter = &filter,
                              .center = &in,
                              .around = &around,
                              .taps = { taps, TAPS },
                              .out = &out });
}

static void
slice (void)
{
  const EwGrid grid = ew_grid_layout (&filter, SIDE, SIDE);
  static const float centers[BINS][3];
  float terms[BINS][4 * SUMS] = { 0 }, work[(BINS + 16) * EW_GRID_WORK];
  int bins[BINS], chosen[BINS];

  for (int i = 0; i < BINS; i++)
    {
      bins[i] = i;
      terms[i][EW_SUM_WEIGHT] = 1;
    }

  const EwGridPatch patch = { .rect = in.rect,
                              .count = BINS,
                              .terms = terms[0],
                              .bins = bins,
                              .centers = centers,
                              .work = work,
                              .chosen = chosen };

  (*EW_SIMD_PICK (ew_grid_slice)) (&grid, &patch, &(EwEngineInput){ .planes = in }, &out);
}

typedef struct
{
  const char *name;
  void (*run) (void);
  int items;           /* for each pixel */
  int multiplications; /* for each item, counted in the source */
} Kernel;

static void
repeat (void *data)
{
  for (int i = 0; i < REPEATS; i++)
    ((const Kernel *)data)->run ();
}

static void
run_peak (void *lanes)
{
  float value = 0.5f;

  *(int *)lanes = (*EW_SIMD_PICK (peak)) (PIXELS * REPEATS, &value);
}

int
main (void)
{
  Kernel kernels[] = {
    { "8 bits to linear, a pixel", from_bytes, 1, 34 },
    { "linear to Lab, a pixel", to_lab, 1, 57 },
    { "window, a tap", window, TAPS, 7 },
    { "grid slice, a bin", slice, BINS, 33 },
    { "Lab to linear, a pixel", from_lab, 1, 19 },
    { "floats to 8 bits, a pixel", to_bytes, 1, 8 },
  };
  int lanes = 1;
  const double each = best_time (run_peak, &lanes) / ((double)PEAK_CHAINS * PIXELS * REPEATS);

  test_must (ew_planes_alloc (&around, ew_rect_grow ((EwRect){ 0, 0, SIDE, SIDE }, WINDOW / 2), 4));
  test_must (ew_planes_alloc (&out, (EwRect){ 0, 0, SIDE, SIDE }, 4));
  ew_planes_fill (&around, 1);
  in = ew_planes_crop (&around, out.rect);
  printf ("Kernels at level %s, whose peak is %.0f multiply-adds a nanosecond\n",
          ew_simd_name (ew_simd_level ()), lanes / each / 1e9);
  for (Kernel *kernel = kernels; kernel < kernels + sizeof kernels / sizeof *kernels; kernel++)
    {
      const double seconds
          = best_time (repeat, kernel) / ((double)kernel->items * PIXELS * REPEATS);

      printf ("%-28s%6.3f ns, %3.0f%% of the limit\n", kernel->name, 1e9 * seconds,
              100 * kernel->multiplications * each / lanes / seconds);
    }
  ew_planes_free (&around);
  ew_planes_free (&out);
  return 0;
}
