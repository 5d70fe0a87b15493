/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/faces/cascade.h"

#include "core/base/ramp.h"
#include "core/simd/vector.h"

/* Grays are summed as whole numbers. The sums may wrap: those of a window still come out right. */
#define WHITE 2047
/* A window whose standard deviation is below this holds nothing. A dark face has little more. */
#define FLAT (0.008f * WHITE)

/* Summed-area tables, a row and a column larger than the picture. */
typedef struct
{
  uint32_t *sums, *squares;
  ptrdiff_t stride;
} Integral;

static Integral
integrate (const EwPlanes *gray, uint32_t *room)
{
  const ptrdiff_t stride = gray->rect.width + 1, count = stride * (gray->rect.height + 1);
  const Integral integral = { room, room + count, stride };

  memset (integral.sums, 0, stride * sizeof *room);
  memset (integral.squares, 0, stride * sizeof *room);
  memset (room + 2 * count, 0, EW_LANES * sizeof *room);
  for (int y = 0; y < gray->rect.height; y++)
    {
      const float *row = ew_planes_row (gray, 0, gray->rect.y + y);
      uint32_t *sum = integral.sums + (y + 1) * stride;
      uint32_t *square = integral.squares + (y + 1) * stride;
      uint32_t along = 0, squared = 0;

      sum[0] = square[0] = 0;
      for (int x = 0; x < gray->rect.width; x++)
        {
          const uint32_t value = (uint32_t)(WHITE * ew_ramp (row[x], 0, 1));

          along += value;
          squared += value * value;
          sum[x + 1] = sum[x + 1 - stride] + along;
          square[x + 1] = square[x + 1 - stride] + squared;
        }
    }
  return integral;
}

EW_INLINE EwUints
load_sums (const uint32_t *from)
{
  EwUints sums;

  memcpy (&sums, from, sizeof sums);
  return sums;
}

/* From here on, each lane has a window, one pixel to the right of the last. */
EW_INLINE EwUints
box_sum (const uint32_t *window, const ptrdiff_t stride, const EwHaarBox *box)
{
  const uint32_t *top = window + box->y * stride + box->x, *bottom = top + box->height * stride;

  return load_sums (bottom + box->width) - load_sums (bottom) - load_sums (top + box->width)
         + load_sums (top);
}

EW_INLINE EwMask
is_below (const EwHaarTest *test, const uint32_t *window, const ptrdiff_t stride,
          const EwVec contrast)
{
  const EwHaarBox *boxes = test->boxes;
  EwUints feature = (uint32_t)boxes[0].weight * box_sum (window, stride, &boxes[0])
                    + (uint32_t)boxes[1].weight * box_sum (window, stride, &boxes[1]);

  if (boxes[2].weight)
    feature += (uint32_t)boxes[2].weight * box_sum (window, stride, &boxes[2]);
  return ew_less (ew_to_floats ((EwInts)feature), test->threshold * contrast);
}

EW_INLINE EwVec
tree_vote (const EwHaarTree *tree, const uint32_t *window, const ptrdiff_t stride,
           const EwVec contrast)
{
  const EwMask first = is_below (&tree->tests[0], window, stride, contrast);
  const EwVec low = ew_select (first, ew_splat (tree->votes[0][0]), ew_splat (tree->votes[1][0]));

  if (!tree->tests[1].boxes[0].weight)
    return low;
  return ew_select (is_below (&tree->tests[1], window, stride, contrast), low,
                    ew_select (first, ew_splat (tree->votes[0][1]), ew_splat (tree->votes[1][1])));
}

/* A bit for each of the first `count` windows that passes all stages. */
static unsigned
try_windows (const EwCascade *cascade, const Integral *integral, const ptrdiff_t at,
             const int count)
{
  const ptrdiff_t stride = integral->stride;
  const EwHaarBox inner = { 1, 1, (uint8_t)(cascade->side - 2), (uint8_t)(cascade->side - 2), 1 };
  const uint32_t area = (uint32_t)inner.width * inner.height;
  const EwUints sum = box_sum (integral->sums + at, stride, &inner);
  const EwUints mean = (EwUints)ew_to_ints (ew_to_floats ((EwInts)sum) / (float)area);
  /* In whole numbers, so that every instruction set finds the same faces. */
  const EwUints spread
      = box_sum (integral->squares + at, stride, &inner) + mean * (area * mean - 2 * sum);
  const EwVec contrast = ew_vsqrt (ew_vabs (ew_to_floats ((EwInts)spread)) * (float)area);
  EwMask alive = ew_less (ew_splat (FLAT * (float)area), contrast)
                 & ew_less (ew_lanes (), ew_splat ((float)count));

  for (int stage = 0, tree = 0; stage < cascade->n_stages && ew_any (alive); stage++)
    {
      EwVec votes = ew_splat (0);

      for (; tree < cascade->stages[stage].end; tree++)
        votes += tree_vote (&cascade->trees[tree], integral->sums + at, stride, contrast);
      alive &= ew_less (ew_splat (cascade->stages[stage].threshold), votes);
    }
  return ew_mask_bits (alive);
}

static void
scan (const EwCascade *cascade, const EwPlanes *gray, const int step, uint32_t *room, EwHitFunc hit,
      void *data)
{
  const int columns = gray->rect.width - cascade->side + 1;
  const int rows = gray->rect.height - cascade->side + 1;
  const float half = (float)cascade->side / 2;
  const Integral integral = integrate (gray, room);

  for (int y = 0; y < rows; y += step)
    for (int left = 0; left < columns; left += EW_LANES)
      for (unsigned bits
           = try_windows (cascade, &integral, y * integral.stride + left, columns - left);
           bits; bits &= bits - 1)
        hit ((float)(gray->rect.x + left + __builtin_ctz (bits)) + half,
             (float)(gray->rect.y + y) + half, data);
}

const EwCascadeKernels EW_SIMD_NAME (ew_cascade_kernels) = { scan };
