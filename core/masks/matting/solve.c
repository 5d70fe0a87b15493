/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The pull of the guess keeps a pixel's influence short, so squares are solved apart, each with a
 * margin, and only those that hold an unknown pixel. */
#include "core/masks/matting/solve.h"

#include "core/masks/matting/kernels.h"

#define SQUARE 192
#define MARGIN 16
#define STEPS 50
/* The smoothing leaves a veil, which this much more contrast takes away. */
#define CONTRAST 1.1f

enum
{
  MATTE,
  WEIGHT,
  RESIDUAL,
  DIRECTION,
  PRODUCT,
  N_VECTORS,
};

typedef struct
{
  const EwPlanes *photo, *guess;
  EwPlanes matte;
} Problem;

static bool
has_unknown (const EwPlanes *weights, const int channel, const EwRect rect)
{
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++)
      if (*ew_planes_at (weights, channel, x, y) > 0)
        return true;
  return false;
}

/* Conjugate gradients. */
static void
descend (const EwWindows *windows, const EwPlanes *vectors)
{
  const EwMattingKernels *kernels = EW_SIMD_PICK (ew_matting_kernels);
  float *const *v = vectors->plane;

  kernels->measure (windows);
  kernels->multiply (windows, v[MATTE], v[PRODUCT]);
  for (const int32_t *run = windows->runs; run < windows->runs + windows->count; run++)
    for (int at = *run; at < *run + EW_RUN; at++)
      v[RESIDUAL][at] = v[WEIGHT][at] * v[MATTE][at] - v[PRODUCT][at];

  double size = kernels->update (windows, v[DIRECTION], 0, v[RESIDUAL], 1);

  for (int i = 0; i < STEPS && size > 1e-7; i++)
    {
      const double curvature = kernels->multiply (windows, v[DIRECTION], v[PRODUCT]), before = size;

      if (!(curvature > 0))
        return;
      kernels->update (windows, v[MATTE], 1, v[DIRECTION], (float)(size / curvature));
      size = kernels->update (windows, v[RESIDUAL], 1, v[PRODUCT], (float)(-size / curvature));
      kernels->update (windows, v[DIRECTION], (float)(size / before), v[RESIDUAL], 1);
    }
}

/* The runs of the pixels whose windows hold an unknown one. */
static int
list_runs (const EwPlanes *vectors, const EwRect rect, int32_t *runs)
{
  int count = 0;

  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x += EW_RUN)
      if (has_unknown (vectors, WEIGHT, ew_rect_grow ((EwRect){ x, y, EW_RUN, 1 }, 1)))
        runs[count++] = (int32_t)(ew_planes_at (vectors, 0, x, y) - vectors->plane[0]);
  return count;
}

static EwError
solve_square (const EwRect square, EwScratch *scratch, void *data)
{
  const Problem *problem = data;
  const EwRect extent = problem->photo->rect,
               inner = ew_rect_intersect (ew_rect_grow (square, MARGIN), extent);
  const EwRect windowed = ew_rect_grow (inner, 1);
  /* Room for the last run of a row, and for its neighbors. */
  const EwRect all
      = { windowed.x - 1, windowed.y - 1, windowed.width + EW_RUN + 2, windowed.height + 2 };
  EwPlanes colors, vectors, stats, lines;

  if (!has_unknown (problem->guess, 1, square))
    return NULL;

  int32_t *runs
      = ew_scratch_alloc (scratch, (size_t)all.height * (all.width / EW_RUN), sizeof *runs);

  if (!runs)
    return ew_error_memory;
  EW_TRY (ew_planes_borrow (&colors, all, 3, scratch));
  EW_TRY (ew_planes_borrow (&vectors, all, N_VECTORS, scratch));
  EW_TRY (ew_planes_borrow (&stats, all, 9, scratch));
  EW_TRY (ew_planes_borrow (&lines, all, 4, scratch));

  const EwPlanes matte = ew_planes_select (&vectors, MATTE, 1),
                 weight = ew_planes_select (&vectors, WEIGHT, 1);

  ew_planes_fill (&vectors, 0);
  ew_planes_fill (&lines, 0);
  ew_planes_copy (&colors, problem->photo);
  ew_planes_copy (&vectors, problem->guess);
  ew_planes_fill_around (&weight, inner, 0);
  ew_planes_mirror (&colors, extent);
  ew_planes_mirror (&matte, extent);

  float *const *s = stats.plane, *const *l = lines.plane;
  const EwWindows windows = { runs,
                              list_runs (&vectors, windowed, runs),
                              vectors.stride,
                              { colors.plane[0], colors.plane[1], colors.plane[2] },
                              weight.plane[0],
                              { s[0], s[1], s[2] },
                              { s[3], s[4], s[5], s[6], s[7], s[8] },
                              { l[0], l[1], l[2], l[3] } };

  descend (&windows, &vectors);
  for (int y = square.y; y < ew_rect_bottom (square); y++)
    for (int x = square.x; x < ew_rect_right (square); x++)
      *ew_planes_at (&problem->matte, 0, x, y)
          = fminf (fmaxf (0.5f + CONTRAST * (*ew_planes_at (&matte, 0, x, y) - 0.5f), 0), 1);
  return NULL;
}

EwError
ew_matte_solve (const EwPlanes *photo, const EwPlanes *guess, EwJob *job)
{
  Problem problem = { .photo = photo, .guess = guess };

  EW_TRY (ew_planes_alloc (&problem.matte, photo->rect, 1));
  ew_planes_copy (&problem.matte, guess);

  const EwError error = ew_job_run_tiles (job, photo->rect, SQUARE, solve_square, &problem);

  ew_planes_copy (guess, &problem.matte);
  ew_planes_free (&problem.matte);
  return error;
}
