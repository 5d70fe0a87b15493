/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Two likenesses are compared by the normalized cross-correlation of their gradients, which an edit
 * of the tones hardly changes. Summed-area tables give both the same cells at any scale. */
#include "core/align/likeness.h"

#include <stdlib.h>
#include <string.h>

#include "core/fields/resize.h"
#include "core/fields/store.h"

#define SIDE EW_LIKENESS_SIDE
/* Each of a likeness's cells is made from at least this many pixels across, if there are. */
#define SAMPLES 4

/* Cells along the longer side of what is compared: in the search, and for a verdict. */
#define ROUGH 12
#define FINE 48

/* Correlations. Unrelated photos stay under 0.4. */
#define SAME_PICTURE 0.6
#define SURE 0.9
/* A less usual change must fit this much better than a more usual one. */
#define MARGIN 0.02

/* Where a layer was both cropped and scaled, the least share of its side that can be found. */
#define SMALLEST_CROP 0.25
#define ZOOM_STEP 1.06
#define CANDIDATES 6

/* Straightening, in radians: the step of the search, how many each way, and what it must gain. */
#define TILT_STEP 0.05
#define TILT_STEPS 6
#define TILT_MARGIN 0.008

/* The grays, in steps of 1 / 255, below which a gradient is noise. */
#define FAINT 0.5f

/* Three bits: see ew_likeness_place(). */
enum
{
  FLIP_X = 1,
  FLIP_Y = 2,
  TRANSPOSE = 4,
  TURNS = 8,
};

typedef struct
{
  double width, height; /* in the layer's pixels */
  int columns, rows;
  float sums[SIDE + 1][SIDE + 1];
} Table;

/* The new layer, with its turn undone, lies on the old one at `x`, `y`, and each of its pixels
 * covers `zoom` of the old. */
typedef struct
{
  int turn;
  double x, y, zoom[2], score;
  double tilt; /* about the new layer's center, undone before the turn */
} Guess;

typedef struct
{
  const EwLikeness *likeness; /* of the new layer */
  Table then, now[TURNS];
  Guess best[CANDIDATES]; /* of a search, the best first */
} Search;

EwRect
ew_likeness_grid (const int width, const int height)
{
  const double cell = fmax (ew_max (width, height) / (double)SIDE, 1);

  return (EwRect){ 0, 0, ew_max ((int)lround (width / cell), 1),
                   ew_max ((int)lround (height / cell), 1) };
}

/* The weighted mean of the light in the cell `at`, or -1 if that is mostly transparent. `cell` is
 * its size in the pixels of `small`. */
static float
light_in (const EwPlanes *small, const EwRect at, const double cell[2])
{
  const double left = at.x * cell[0], top = at.y * cell[1];
  double light = 0, weight = 0;

  for (int y = (int)top; y < fmin (top + cell[1], small->rect.height); y++)
    for (int x = (int)left; x < fmin (left + cell[0], small->rect.width); x++)
      {
        const double share = (fmin (x + 1, left + cell[0]) - fmax (x, left))
                             * (fmin (y + 1, top + cell[1]) - fmax (y, top))
                             * *ew_planes_at (small, 3, x, y);

        for (int c = 0; c < 3; c++)
          light += share * fmaxf (*ew_planes_at (small, c, x, y), 0) / 3;
        weight += share;
      }
  return weight > 0.5 * cell[0] * cell[1] ? (float)(light / weight) : -1;
}

EwError
ew_likeness_make (EwField *linear, const int width, const int height, EwLikeness *likeness,
                  EwJob *job)
{
  if (!linear)
    return ew_error_memory;

  const EwRect grid = ew_likeness_grid (width, height);
  const int count = (int)ew_rect_area (grid);
  const int factor = ew_max (ew_max (linear->width, linear->height) / (SAMPLES * SIDE), 1);
  const double cell[2] = { (double)linear->width / factor / grid.width,
                           (double)linear->height / factor / grid.height };
  double mean = 1e-30;
  EwPlanes small;

  EW_TRY (ew_field_compute (ew_field_reduce (linear, factor), &small, job));
  *likeness = (EwLikeness){ .width = width, .height = height };
  for (int i = 0; i < count; i++)
    mean += fmaxf (light_in (&small, ew_rect_nth (grid, i), cell), 0) / count;
  /* Against its own mean, so that exposure does not count and no range is too wide. */
  for (int i = 0; i < count; i++)
    {
      const float light = light_in (&small, ew_rect_nth (grid, i), cell);

      if (light >= 0)
        likeness->gray[i] = (uint8_t)(1.5 + 254 * sqrt (light / (light + 2 * mean)));
    }
  ew_planes_free (&small);
  return NULL;
}

/* The cell `at` of the layer with its tilt undone. Mid-gray, and what is missing, is 0. */
static float
gray_at (const EwLikeness *likeness, const EwRect grid, const EwRect at, const double cosine,
         const double sine)
{
  const double aspect = (double)likeness->width * grid.height / likeness->height / grid.width;
  const double u = at.x - (grid.width - 1) / 2.0, v = at.y - (grid.height - 1) / 2.0;
  const double x = at.x + (cosine - 1) * u - sine * v / aspect,
               y = at.y + (cosine - 1) * v + sine * u * aspect;
  double sum = 0;

  for (int i = 0; i < 4; i++)
    {
      const EwRect cell = ew_rect_nth ((EwRect){ (int)floor (x), (int)floor (y), 2, 2 }, i);
      const int gray
          = ew_rect_contains (grid, cell) ? likeness->gray[cell.y * grid.width + cell.x] : 0;

      sum += (1 - fabs (x - cell.x)) * (1 - fabs (y - cell.y)) * (gray ? gray - 128 : 0);
    }
  return (float)sum;
}

static void
fill_table (Table *table, const EwLikeness *likeness, const int turn, const double tilt)
{
  const double cosine = cos (tilt), sine = sin (tilt);
  const EwRect grid = ew_likeness_grid (likeness->width, likeness->height);
  const bool transposed = turn & TRANSPOSE;

  table->width = transposed ? likeness->height : likeness->width;
  table->height = transposed ? likeness->width : likeness->height;
  table->columns = transposed ? grid.height : grid.width;
  table->rows = transposed ? grid.width : grid.height;
  for (int y = 0; y < table->rows; y++)
    for (int x = 0; x < table->columns; x++)
      {
        const int u = turn & FLIP_X ? table->columns - 1 - x : x;
        const int v = turn & FLIP_Y ? table->rows - 1 - y : y;
        const EwRect at = { transposed ? v : u, transposed ? u : v, 1, 1 };

        table->sums[y + 1][x + 1] = gray_at (likeness, grid, at, cosine, sine)
                                    + table->sums[y][x + 1] + table->sums[y + 1][x]
                                    - table->sums[y][x];
      }
}

/* The means in `wide` x `high` cells over the part of `table` that `box` gives, in pixels, as x, y,
 * width and height. */
static void
sample (const Table *table, const double box[4], const int wide, const int high,
        float means[FINE][FINE])
{
  const double unit_x = table->columns / table->width, unit_y = table->rows / table->height;
  const double step_x = box[2] * unit_x / wide, step_y = box[3] * unit_y / high;
  const float share = (float)(1 / (step_x * step_y));
  float corners[2][FINE + 1], across[FINE + 1];
  int columns[FINE + 1];

  for (int i = 0; i <= wide; i++)
    {
      const double x = box[0] * unit_x + i * step_x;

      columns[i] = ew_clamp ((int)x, 0, table->columns - 1);
      across[i] = (float)(x - columns[i]);
    }
  for (int j = 0; j <= high; j++)
    {
      const double y = box[1] * unit_y + j * step_y;
      const int row = ew_clamp ((int)y, 0, table->rows - 1);
      const float down = (float)(y - row), *above = corners[!(j & 1)];
      float *below = corners[j & 1];

      for (int i = 0; i <= wide; i++)
        {
          const float *at = &table->sums[row][columns[i]],
                      *next = &table->sums[row + 1][columns[i]];
          const float upper = at[0] + across[i] * (at[1] - at[0]);

          below[i] = upper + down * (next[0] + across[i] * (next[1] - next[0]) - upper);
        }
      for (int i = 0; j > 0 && i < wide; i++)
        means[j - 1][i] = share * (below[i + 1] - below[i] - above[i + 1] + above[i]);
    }
}

/* So that no single strong edge decides. */
static float
soften (const float gradient)
{
  return gradient / (fabsf (gradient) + 8);
}

/* How well the two agree where they overlap, in `detail` cells along its longer side. */
static double
correlate (const Search *search, const Guess *guess, const int detail)
{
  const Table *then = &search->then, *now = &search->now[guess->turn];
  const double left = fmax (guess->x, 0), top = fmax (guess->y, 0);
  const double width = fmin (guess->x + guess->zoom[0] * now->width, then->width) - left;
  const double height = fmin (guess->y + guess->zoom[1] * now->height, then->height) - top;
  const double cell
      = fmax (fmax (width, height) / detail,
              fmax (then->width / then->columns, guess->zoom[0] * now->width / now->columns));
  const int wide = (int)(width / cell + 0.01), high = (int)(height / cell + 0.01);
  const float floor = soften (FAINT) * soften (FAINT) * (float)(wide * high);
  float a[FINE][FINE], b[FINE][FINE];
  float ab = 0, aa = floor, bb = floor;

  if (wide < 3 || high < 3 || wide * high < 3 * detail)
    return 0;
  sample (then, (double[]){ left, top, width, height }, wide, high, a);
  sample (now,
          (double[]){ (left - guess->x) / guess->zoom[0], (top - guess->y) / guess->zoom[1],
                      width / guess->zoom[0], height / guess->zoom[1] },
          wide, high, b);
  for (int y = 1; y < high; y++)
    for (int x = 1; x < wide; x++)
      for (int axis = 0; axis < 2; axis++)
        {
          const float one = soften (a[y][x] - a[y - axis][x - !axis]);
          const float other = soften (b[y][x] - b[y - axis][x - !axis]);

          ab += one * other;
          aa += one * one;
          bb += other * other;
        }
  return ab / sqrtf (aa * bb);
}

static void
keep_if_good (Search *search, Guess guess)
{
  for (Guess *place = search->best; place < search->best + CANDIDATES; place++)
    if (guess.score > place->score)
      {
        const Guess worse = *place;

        *place = guess;
        guess = worse;
      }
}

/* Tries every place at which one picture lies within the other, and keeps the best. */
static void
slide (Search *search, const int turn, const double zoom)
{
  const Table *then = &search->then, *now = &search->now[turn];
  const double width = zoom * now->width, height = zoom * now->height;
  const double step = fmax (fmin (width, then->width), fmin (height, then->height)) / (2.5 * ROUGH);
  const double room_x = then->width - width, room_y = then->height - height;
  const int across = ew_min ((int)ceil (fabs (room_x) / step), 2 * SIDE);
  const int down = ew_min ((int)ceil (fabs (room_y) / step), 2 * SIDE);
  Guess best = { .score = 0 };

  for (int j = 0; j <= down; j++)
    for (int i = 0; i <= across; i++)
      {
        Guess guess = { .turn = turn,
                        .x = room_x * i / ew_max (across, 1),
                        .y = room_y * j / ew_max (down, 1),
                        .zoom = { zoom, zoom } };

        guess.score = correlate (search, &guess, ROUGH);
        if (guess.score > best.score)
          best = guess;
      }
  keep_if_good (search, best);
}

/* A compass search, in ever smaller steps. With `zooms` the size changes too, about the middle. */
static Guess
refine (const Search *search, Guess best, const bool zooms)
{
  const Table *now = &search->now[best.turn];
  const double side = fmax (now->width, now->height);

  for (int halvings = 0; halvings < 7; halvings++)
    {
      const int detail = halvings == 0 ? FINE / 2 : FINE;
      const double share = 1.0 / (4 * ROUGH << halvings);

      best.score = correlate (search, &best, detail);
      for (int move = 0, idle = 0; idle < 6 && move < 100; move++, idle++)
        {
          const double change = (move & 1 ? share : -share) * best.zoom[0];
          const int axis = move / 2 % 3;
          Guess guess = best;

          guess.x += change * (axis == 0 ? side : axis == 2 ? -now->width : 0);
          guess.y += change * (axis == 1 ? side : axis == 2 ? -now->height : 0);
          guess.zoom[0] = guess.zoom[1] = best.zoom[0] + (axis == 2 ? 2 * change : 0);
          guess.score = axis < 2 || zooms ? correlate (search, &guess, detail) : 0;
          if (guess.score > best.score)
            {
              best = guess;
              idle = -1;
            }
        }
    }
  return best;
}

static void
prefer (Guess *best, const Guess guess)
{
  if (guess.score > best->score + MARGIN)
    *best = guess;
}

/* The best of what the search has kept, which is then forgotten. */
static Guess
settle (Search *search, const bool zooms)
{
  Guess best = { .score = 0 };

  for (Guess *kept = search->best; kept < search->best + CANDIDATES && kept->score > 0; kept++)
    {
      const Guess guess = refine (search, *kept, zooms);

      best = guess.score > best.score ? guess : best;
      kept->score = 0;
    }
  return best;
}

static Guess
stretched (const Search *search, const int turn)
{
  const Table *then = &search->then, *now = &search->now[turn];
  Guess guess = { .turn = turn, .zoom = { then->width / now->width, then->height / now->height } };

  guess.score = correlate (search, &guess, FINE);
  return guess;
}

static Guess
find (Search *search)
{
  Guess best = stretched (search, 0);

  for (int turn = 1; turn < TURNS; turn++)
    prefer (&best, stretched (search, turn));
  for (int turn = 0; turn < TURNS; turn++)
    slide (search, turn, 1);

  Guess cropped = settle (search, false);

  cropped.x = round (cropped.x);
  cropped.y = round (cropped.y);
  /* A trim of a hundredth fits nearly as well when taken for scaling, so it needs no margin. */
  if (cropped.score > best.score + (cropped.turn == best.turn ? 0 : MARGIN))
    best = cropped;
  for (int turn = 0; turn < TURNS && best.score < SURE; turn++)
    {
      const Guess whole = stretched (search, turn);

      for (int i = 0; pow (ZOOM_STEP, -i) >= SMALLEST_CROP; i++)
        slide (search, turn, fmin (whole.zoom[0], whole.zoom[1]) * pow (ZOOM_STEP, -i));
    }
  prefer (&best, settle (search, true));
  return best;
}

/* A compass search for the tilt. */
static Guess
refine_tilt (Search *search, Guess best, const bool zooms)
{
  for (int move = 0; move < 14; move++)
    {
      Guess guess = best;

      guess.tilt += (move & 1 ? TILT_STEP : -TILT_STEP) / (2 << move / 2);
      fill_table (&search->now[best.turn], search->likeness, best.turn, guess.tilt);
      guess = refine (search, guess, zooms);
      best = guess.score > best.score ? guess : best;
    }
  return best;
}

/* Straightening keeps the size of things, and is mostly followed by a crop. */
static Guess
find_tilted (Search *search, const Guess level)
{
  const int steps = level.score < SURE ? TILT_STEPS : 0;
  Guess best = { .score = 0 };

  for (int step = -steps; step <= steps; step++)
    {
      for (int turn = 0; turn < TURNS; turn++)
        {
          fill_table (&search->now[turn], search->likeness, turn, TILT_STEP * step);
          slide (search, turn, 1);
        }

      Guess guess = settle (search, false);

      guess.tilt = TILT_STEP * step;
      best = guess.score > best.score ? guess : best;
    }
  if (best.score > 0)
    best = refine_tilt (search, best, false);
  if (level.zoom[0] != 1)
    prefer (&best, refine_tilt (search, level, true));
  return best.score > level.score + TILT_MARGIN && fabs (best.tilt) > TILT_STEP / 32 ? best : level;
}

/* Turns what `placement` gives about the center of `layer`. */
static void
add_tilt (EwPlacement *placement, const EwLikeness *layer, const double tilt)
{
  for (int i = 0; i < 3; i++)
    {
      const double x = placement->m[i] - (i == 2 ? layer->width / 2.0 : 0);
      const double y = placement->m[3 + i] - (i == 2 ? layer->height / 2.0 : 0);

      placement->m[i] += (cos (tilt) - 1) * x - sin (tilt) * y;
      placement->m[3 + i] += (cos (tilt) - 1) * y + sin (tilt) * x;
    }
}

static bool
is_blank (const EwLikeness *likeness)
{
  const size_t count = ew_rect_area (ew_likeness_grid (likeness->width, likeness->height));

  return memcmp (likeness->gray, likeness->gray + 1, count - 1) == 0;
}

/* A turn mirrors the old layer across and down as its bits say, and then swaps x and y. */
bool
ew_likeness_place (const EwLikeness *then, const EwLikeness *now, EwPlacement *placement)
{
  Search *search = is_blank (then) || is_blank (now) ? NULL : calloc (1, sizeof *search);

  *placement = (EwPlacement){ { (double)now->width / then->width, 0, 0, 0,
                                (double)now->height / then->height, 0 } };
  if (!search)
    return false;
  fill_table (&search->then, then, 0, 0);
  search->likeness = now;
  for (int turn = 0; turn < TURNS; turn++)
    fill_table (&search->now[turn], now, turn, 0);

  const Guess level = find (search);
  const Guess guess = level.score < 1 - TILT_MARGIN ? find_tilted (search, level) : level;
  const double sides[2] = { search->now[guess.turn].width, search->now[guess.turn].height };

  free (search);
  if (guess.score < SAME_PICTURE)
    return false;
  for (int axis = 0; axis < 2; axis++)
    {
      const bool flipped = guess.turn & (axis ? FLIP_Y : FLIP_X);
      const double slope = (flipped ? -1 : 1) / guess.zoom[axis];
      double *row = placement->m + (axis == !(guess.turn & TRANSPOSE) ? 3 : 0);

      row[axis] = slope;
      row[!axis] = 0;
      row[2] = (flipped ? sides[axis] : 0) - slope * (axis ? guess.y : guess.x);
    }
  add_tilt (placement, now, guess.tilt);
  return true;
}
