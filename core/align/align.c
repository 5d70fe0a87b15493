/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Light changes a patch's brightness and contrast, but leaves its edges where they are. So each
 * patch is fitted as
 *
 *   gradient of first (p) = gain * gradient of second (p + d)
 *
 * with a gain of its own. Linearized in d this holds for a pixel or two, so the work starts on a
 * much reduced copy, with a plain search, and goes down a pyramid. */
#include "core/align/align.h"

#include <math.h>
#include <stdlib.h>

#include "core/fields/resize.h"

#include "core/align/fit.h"
#include "core/align/kernels.h"
#include "core/fields/fold.h"
#include "core/fields/store.h"

enum
{
  PATCH = 16,
  BLUR = 2,
  MAX_LEVELS = 8,
  /* How far the searches on larger levels go, in their own pixels. */
  NEAR_REACH = 6,
  /* Lengths of a level's longer side: the smallest level's at most, up to where each level
   * searches anew, and from where the mesh may bend. */
  SEARCH_SIDE = 128,
  CONTEST_SIDE = 400,
  LOCAL_SIDE = 200,
  /* A level is at least this long on its shorter side. */
  LEAST_SIDE = 12,
};

/* The search covers this share of each side of the smallest level, each way. */
#define SEARCH_SHARE 0.15f
/* Noise alone correlates this well within a patch. */
#define CHANCE 0.2f
/* After the blur, this many pixels are worth one independent sample. */
#define SAMPLE_AREA 8.0f
/* The share of a patch's contrast that differs between the shots however well they line up. */
#define MISFIT 0.05f
/* Gradients below this, in L* a pixel, are rounding. */
#define BLANK 0.02f

typedef struct
{
  EwField *level[MAX_LEVELS][2];
  int levels;
} Pyramid;

typedef struct
{
  EwField *picture[2];
  EwPatchSums *sums;
  int columns;
} Comparison;

static int
longer_side (const EwField *field)
{
  return ew_max (field->width, field->height);
}

static EwError
grow_pyramid (Pyramid *pyramid, EwJob *job)
{
  for (; pyramid->levels < MAX_LEVELS; pyramid->levels++)
    {
      EwField *const *below = pyramid->level[pyramid->levels - 1];

      if (longer_side (below[0]) <= SEARCH_SIDE
          || ew_min (below[0]->width, below[0]->height) < 2 * LEAST_SIDE)
        break;
      for (int i = 0; i < 2; i++)
        EW_TRY (ew_field_keep (ew_field_reduce (ew_field_ref (below[i]), 2),
                               &pyramid->level[pyramid->levels][i], job));
    }
  return NULL;
}

/* Reads `rect` and a pixel around it, blurred, with no weight where a missing pixel entered. */
static EwError
read_blurred (const EwField *picture, const EwRect rect, EwPlanes *out, EwScratch *scratch)
{
  const EwRect wide = ew_rect_grow (rect, BLUR + 1);
  EwPlanes in;

  EW_TRY (ew_field_borrow (picture, wide, &in, scratch));

  const EwPlanes lightness = ew_fold_around (ew_planes_select (&in, 0, 1), BLUR, EW_FOLD_MEAN);
  const EwPlanes weight = ew_fold_around (ew_planes_select (&in, 1, 1), BLUR + 1, EW_FOLD_MIN);

  *out = ew_planes_crop (&lightness, rect);
  out->plane[out->channels++] = weight.plane[0];
  return NULL;
}

/* Gradients of about unit length, so that no single strong edge decides the search. */
static EwError
read_directions (const EwField *picture, EwPlanes *out, EwScratch *scratch)
{
  const EwRect rect = ew_field_extent (picture);
  EwPlanes in;
  double energy = 0;

  EW_TRY (read_blurred (picture, rect, &in, scratch));
  EW_TRY (ew_planes_borrow (out, rect, 2, scratch));
  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const float *at = ew_planes_at (&in, 0, x, y);
        const bool counts = *ew_planes_at (&in, 1, x, y) > 0;
        const float across = counts ? at[1] - at[-1] : 0;
        const float down = counts ? at[in.stride] - at[-in.stride] : 0;

        *ew_planes_at (out, 0, x, y) = across;
        *ew_planes_at (out, 1, x, y) = down;
        energy += sqrtf (across * across + down * down);
      }

  const float soft = (float)(energy / (double)ew_rect_area (rect)) + BLANK;

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        float *across = ew_planes_at (out, 0, x, y), *down = ew_planes_at (out, 1, x, y);
        const float length = sqrtf (*across * *across + *down * *down + soft * soft);

        *across /= length;
        *down /= length;
      }
  return NULL;
}

typedef struct
{
  EwField *const *pictures;
  const EwMesh *mesh;
} Search;

/* Sets the mesh to the best shift by whole pixels. The score is a sum and not a mean, which favors
 * the smaller shift where a pattern repeats. */
static EwError
search (const int index, EwScratch *scratch, void *data)
{
  const Search *task = data;
  const EwRect all = ew_field_extent (task->pictures[0]);
  const int most = longer_side (task->pictures[0]) <= SEARCH_SIDE ? SEARCH_SIDE : NEAR_REACH;
  const int reach_x = ew_min ((int)(SEARCH_SHARE * (float)all.width), most);
  const int reach_y = ew_min ((int)(SEARCH_SHARE * (float)all.height), most);
  EwPlanes directions[2];
  float best = 0;

  (void)index;
  for (int i = 0; i < 2; i++)
    EW_TRY (read_directions (task->pictures[i], &directions[i], scratch));
  for (int dy = -reach_y; dy <= reach_y; dy++)
    for (int dx = -reach_x; dx <= reach_x; dx++)
      {
        EwPlanes moved = directions[1];

        moved.rect.x = -dx;
        moved.rect.y = -dy;

        const float score = EW_SIMD_PICK (ew_align_kernels)->dot (&directions[0], &moved);

        if (score <= best)
          continue;
        best = score;
        for (int axis = 0; axis < 2; axis++)
          {
            const EwPlanes nodes = ew_planes_select (&task->mesh->nodes, axis, 1);

            ew_planes_fill (&nodes, (float)(axis ? dy : dx));
          }
      }
  return NULL;
}

static EwError
compare_tile (const EwRect tile, EwScratch *scratch, void *data)
{
  const Comparison *comparison = data;
  const EwRect patches = ew_rect_to_cells (tile, PATCH);
  EwPlanes in[2];

  for (int i = 0; i < 2; i++)
    EW_TRY (read_blurred (comparison->picture[i], tile, &in[i], scratch));
  for (int i = 0; i < (int)ew_rect_area (patches); i++)
    {
      const EwRect patch = ew_rect_nth (patches, i);

      comparison->sums[(ptrdiff_t)patch.y * comparison->columns + patch.x]
          = EW_SIMD_PICK (ew_align_kernels)
                ->sum_patch (&in[0], &in[1],
                             ew_rect_intersect (ew_rect_from_cells (patch, PATCH), tile));
    }
  return NULL;
}

static bool
has_edges (const EwPatchSums *sums)
{
  return fminf (sums->aa, sums->ff) > sums->count * BLANK * BLANK;
}

static float
correlation (const EwPatchSums *sums)
{
  return fminf (sums->af / (sqrtf (sums->aa) * sqrtf (sums->ff)), 1);
}

/* Least squares for d in a = gain (f + H d), where the residual tells the noise. */
static EwVote
cast_vote (const EwPatchSums *sums)
{
  if (!has_edges (sums) || !(correlation (sums) > CHANCE))
    return (EwVote){ { 0 }, { 0 } };

  const float explained = correlation (sums) * correlation (sums), gain = sums->af / sums->ff;
  const float weight = (explained - CHANCE * CHANCE) / (1 + MISFIT - explained)
                       * (sums->count / SAMPLE_AREA) / sums->ff;

  return (EwVote){ { weight * sums->hh[0], weight * sums->hh[1], weight * sums->hh[2] },
                   { weight * (sums->ha[0] / gain - sums->hf[0]),
                     weight * (sums->ha[1] / gain - sums->hf[1]) } };
}

/* The patches' mean correlation, each counting by its contrast in both pictures. */
static float
likeness_of (const EwPatchSums *sums, const size_t count)
{
  double total = 0, weights = 0;

  for (size_t i = 0; i < count; i++)
    if (has_edges (&sums[i]))
      {
        const double weight = sqrt (sqrt ((double)sums[i].aa * sums[i].ff));

        total += weight * correlation (&sums[i]);
        weights += weight;
      }
  return weights > 0 ? (float)(total / weights) : NAN;
}

/* One step toward the best mesh. The likeness is that before the step. */
static EwError
improve (EwField *const pictures[2], const EwMesh *mesh, const bool local, float *likeness,
         EwJob *job)
{
  const EwRect all = ew_field_extent (pictures[0]), patches = ew_rect_to_cells (all, PATCH);
  const size_t count = ew_rect_area (patches);
  Comparison comparison
      = { { pictures[0], ew_field_warp (ew_field_ref (pictures[1]), mesh, EW_BORDER_EMPTY) },
          calloc (count, sizeof (EwPatchSums)),
          patches.width };
  EwVote *votes = calloc (count, sizeof *votes);
  EwError error = comparison.picture[1] && comparison.sums && votes ? NULL : ew_error_memory;

  for (int i = 0; i < 2 && !error; i++)
    error = ew_field_prepare (comparison.picture[i], all, job);
  if (!error)
    error = ew_job_run_tiles (job, all, EW_TILE, compare_tile, &comparison);
  if (!error)
    {
      *likeness = likeness_of (comparison.sums, count);
      for (size_t i = 0; i < count; i++)
        votes[i] = cast_vote (&comparison.sums[i]);
      ew_fit_camera (votes, mesh);
      if (local)
        ew_fit_local (votes, mesh);
    }
  free (votes);
  free (comparison.sums);
  ew_field_unref (comparison.picture[1]);
  return error;
}

/* Replaces the mesh by that of the next level down, which has a node between each two. */
static EwError
subdivide (EwMesh *mesh, const EwField *level)
{
  EwMesh fine;

  EW_TRY (ew_mesh_init (&fine, level->width, level->height, PATCH));
  for (int axis = 0; axis < 2; axis++)
    for (int y = 0; y < fine.nodes.rect.height; y++)
      for (int x = 0; x < fine.nodes.rect.width; x++)
        {
          const float *above = ew_planes_row (&mesh->nodes, axis, y / 2);
          const float *below = ew_planes_row (&mesh->nodes, axis, (y + 1) / 2);

          /* The mean of four, in pixels of half the size. */
          *ew_planes_at (&fine.nodes, axis, x, y)
              = 0.5f * (above[x / 2] + above[(x + 1) / 2] + below[x / 2] + below[(x + 1) / 2]);
        }
  ew_planes_free (&mesh->nodes);
  *mesh = fine;
  return NULL;
}

static float
mean_shift (const EwPlanes *nodes)
{
  double total = 0;

  for (int y = 0; y < nodes->rect.height; y++)
    for (int x = 0; x < nodes->rect.width; x++)
      total += hypotf (*ew_planes_at (nodes, 0, x, y), *ew_planes_at (nodes, 1, x, y));
  return (float)(total / (double)ew_rect_area (nodes->rect));
}

/* Small levels are cheap, and have furthest to go. */
static EwError
settle (EwField *const pictures[2], const EwMesh *mesh, float *likeness, EwJob *job)
{
  const int steps = longer_side (pictures[0]) < LOCAL_SIDE ? 4 : 3;

  for (int step = 0; step < steps; step++)
    EW_TRY (improve (pictures, mesh, false, likeness, job));
  return NULL;
}

static EwError
start_afresh (EwField *const pictures[2], EwMesh *mesh, float *likeness, EwJob *job)
{
  Search task = { pictures, mesh };

  EW_TRY (ew_mesh_init (mesh, pictures[0]->width, pictures[0]->height, PATCH));
  for (int i = 0; i < 2; i++)
    EW_TRY (ew_field_prepare (pictures[i], ew_field_extent (pictures[i]), job));
  EW_TRY (ew_job_run (job, 1, search, &task));
  return settle (pictures, mesh, likeness, job);
}

/* The smallest copies show little but shading, which differs between the shots and can lead the
 * mesh astray. So what came down the pyramid has to beat a fresh start. */
static EwError
compete (EwField *const pictures[2], EwAlignment *alignment, EwJob *job)
{
  EwAlignment fresh = { 0 };

  EW_TRY (settle (pictures, &alignment->mesh, &alignment->likeness, job));

  const EwError error = start_afresh (pictures, &fresh.mesh, &fresh.likeness, job);

  if (!error && fresh.likeness > alignment->likeness)
    {
      const EwAlignment loser = *alignment;

      *alignment = fresh;
      fresh = loser;
    }
  ew_planes_free (&fresh.mesh.nodes);
  return error;
}

static EwError
descend (const Pyramid *pyramid, EwAlignment *alignment, EwJob *job)
{
  EwMesh *mesh = &alignment->mesh;

  EW_TRY (start_afresh (pyramid->level[pyramid->levels - 1], mesh, &alignment->likeness, job));
  for (int level = pyramid->levels - 2; level >= 0; level--)
    {
      EwField *const *pictures = pyramid->level[level];
      const int side = longer_side (pictures[0]);

      EW_TRY (subdivide (mesh, pictures[0]));
      if (side <= CONTEST_SIDE)
        EW_TRY (compete (pictures, alignment, job));

      /* From here on the likeness says less: there is more noise, and the mesh bends to fit. */
      for (int step = 0; side >= LOCAL_SIDE && step < 2; step++)
        EW_TRY (improve (pictures, mesh, true, &(float){ 0 }, job));
    }
  alignment->shift = mean_shift (&mesh->nodes);
  return NULL;
}

EwError
ew_align (EwField *first, EwField *second, EwAlignment *alignment, EwJob *job)
{
  Pyramid pyramid = { { { ew_field_ref (first), ew_field_ref (second) } }, 1 };
  EwError error = grow_pyramid (&pyramid, job);

  *alignment = (EwAlignment){ 0 };
  if (!error)
    error = descend (&pyramid, alignment, job);
  for (int level = 0; level < MAX_LEVELS; level++)
    for (int i = 0; i < 2; i++)
      ew_field_unref (pyramid.level[level][i]);
  if (error)
    ew_planes_free (&alignment->mesh.nodes);
  return error;
}
