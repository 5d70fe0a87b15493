/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Seamless cloning. A disc of even skin nearby is copied over the spot, with its pores. The
 * difference between the two along their rims is spread over the disc by Poisson's kernel, which
 * makes its light and color those of the skin around. */
#include "core/tools/skin/heal.h"

#include <stdlib.h>

#include "core/base/quantile.h"
#include "core/base/ramp.h"
#include "core/fields/map.h"

/* In radii: how far the source is from the spot, nearest and farthest; and where the rim begins. */
#define NEAREST 2.0f
#define FARTHEST 3.2f
#define SOLID 0.68f
/* In cube roots of light: how far a side of the rim may differ from the others at least. */
#define LEAST_PLAY 0.012f
/* All patches together take 128 MB at most. */
#define MOST_PIXELS ((size_t)8 << 20)
#define LARGEST_RADIUS 300.0f

enum
{
  N_SIDES = 24,
  N_INNER = 19,
  N_DIRECTIONS = 12,
};

/* Means over small squares of a disc: along its rim, then within. */
typedef struct
{
  float at[N_SIDES + N_INNER][3];
  float texture; /* the mean variance of the green within them */
} Probes;

/* A spot and its surroundings. Places are in `around`, which starts at 0, 0. */
typedef struct
{
  EwPlanes around; /* the cube roots of the light, and 0 for what cannot be used */
  EwPoint center;
  float radius;
  EwPoint probes[N_SIDES + N_INNER];
} Site;

static void
paste (const EwHealer *healer, const EwPlanes *out)
{
  for (int i = 0; i < healer->count; i++)
    ew_planes_copy (out, &healer->patches[i].pixels);
}

static void
take_roots (const EwPlanes *planes)
{
  for (int y = 0; y < planes->rect.height; y++)
    for (int x = 0; x < planes->rect.width; x++)
      {
        bool usable = *ew_planes_at (planes, 3, x, y) > 0;

        for (int c = 0; c < 3; c++)
          usable &= fabsf (*ew_planes_at (planes, c, x, y)) < EW_WILD;
        for (int c = 0; c < 3; c++)
          *ew_planes_at (planes, c, x, y) = usable ? cbrtf (*ew_planes_at (planes, c, x, y)) : 0;
        *ew_planes_at (planes, 3, x, y) = usable;
      }
}

static void
place_probes (Site *site)
{
  for (int i = 0; i < N_SIDES + N_INNER; i++)
    {
      /* Those within lie on a sunflower's spiral. */
      const float angle = i < N_SIDES ? 2 * (float)M_PI * (float)i / N_SIDES : 2.4f * (float)i;
      const float away
          = site->radius * (i < N_SIDES ? 1 : 0.85f * sqrtf ((float)(i - N_SIDES) / N_INNER));

      site->probes[i]
          = (EwPoint){ site->center.x + away * cosf (angle), site->center.y + away * sinf (angle) };
    }
}

/* Returns how many had nothing to read. They are not numbers. */
static int
probe (const Site *site, const int dx, const int dy, Probes *probes)
{
  const int half = ew_max ((int)(0.13f * site->radius), 1), step = half / 3 + 1;
  int missing = 0;

  probes->texture = 0;
  for (int i = 0; i < N_SIDES + N_INNER; i++)
    {
      const EwRect square = ew_rect_grow (
          (EwRect){ (int)site->probes[i].x + dx, (int)site->probes[i].y + dy, 1, 1 }, half);
      float sums[4] = { 0 }, squares = 0;

      for (int y = square.y; y < ew_rect_bottom (square); y += step)
        for (int x = square.x; x < ew_rect_right (square); x += step)
          {
            for (int c = 0; c < 4; c++)
              sums[c] += *ew_planes_at (&site->around, c, x, y);
            squares
                += *ew_planes_at (&site->around, 1, x, y) * *ew_planes_at (&site->around, 1, x, y);
          }
      for (int c = 0; c < 3; c++)
        probes->at[i][c] = sums[3] > 0 ? sums[c] / sums[3] : NAN;
      probes->texture
          += (squares / sums[3] - probes->at[i][1] * probes->at[i][1]) / (N_SIDES + N_INNER);
      missing += sums[3] == 0;
    }
  return missing;
}

/* The source's variance, much for hairs, and a little for a color unlike the `wanted` one. */
static float
cost_of (const Probes *source, const float wanted[3])
{
  float cost = 10 * source->texture;

  for (int c = 0; c < 3; c++)
    {
      float mean = 0;

      for (int i = 0; i < N_SIDES + N_INNER; i++)
        mean += source->at[i][c] / (N_SIDES + N_INNER);
      for (int i = 0; i < N_SIDES + N_INNER; i++)
        cost += (source->at[i][c] - mean) * (source->at[i][c] - mean) / (N_SIDES + N_INNER);
      cost += 0.1f * (mean - wanted[c]) * (mean - wanted[c]);
    }
  return cost;
}

/* Of the values that are numbers; 0 without any. */
static float
median (const float values[N_SIDES])
{
  float numbers[N_SIDES];
  size_t count = 0;

  for (int i = 0; i < N_SIDES; i++)
    if (!isnan (values[i]))
      numbers[count++] = values[i];
  return count > 0 ? ew_quantile (numbers, count, 0.5f) : 0;
}

/* Returns whether there is any. */
static bool
find_source (const Site *site, const Probes *spot, int *dx, int *dy)
{
  float wanted[3], least = INFINITY;

  for (int c = 0; c < 3; c++)
    {
      float rim[N_SIDES];

      for (int i = 0; i < N_SIDES; i++)
        rim[i] = spot->at[i][c];
      wanted[c] = median (rim);
    }
  for (int i = 0; i < 3 * N_DIRECTIONS; i++)
    {
      const float angle = 2 * (float)M_PI * (float)i / (3 * N_DIRECTIONS);
      const float away = site->radius * (NEAREST + (FARTHEST - NEAREST) * (float)(i % 3) / 2);
      const int x = (int)lroundf (away * cosf (angle)), y = (int)lroundf (away * sinf (angle));
      Probes source;
      const float cost = probe (site, x, y, &source) == 0 ? cost_of (&source, wanted) : INFINITY;

      if (cost < least)
        {
          least = cost;
          *dx = x;
          *dy = y;
        }
    }
  return least < INFINITY;
}

/* A hair or another spot on the rim would bleed into the disc, so no side may differ far. */
static void
compare_rims (const Probes *spot, const Probes *source, float rim[3][N_SIDES])
{
  for (int c = 0; c < 3; c++)
    {
      float slope[N_SIDES] = { 0 }, deviations[N_SIDES];

      for (int i = 0; i < N_SIDES; i++)
        rim[c][i] = spot->at[i][c] - source->at[i][c];

      const float usual = median (rim[c]);

      /* The shading across the disc is no such thing. */
      for (int i = 0; i < N_SIDES; i++)
        for (int k = 0; !isnan (rim[c][i]) && k < N_SIDES; k++)
          slope[k] += (rim[c][i] - usual) * cosf (2 * (float)M_PI * (float)(i - k) / N_SIDES) * 2
                      / N_SIDES;
      for (int i = 0; i < N_SIDES; i++)
        deviations[i] = fabsf (rim[c][i] - usual - slope[i]);

      const float play = fmaxf (3 * median (deviations), LEAST_PLAY);

      for (int i = 0; i < N_SIDES; i++)
        rim[c][i] = fminf (fmaxf (isnan (rim[c][i]) ? usual : rim[c][i], usual + slope[i] - play),
                           usual + slope[i] + play);
    }
}

/* `pixels` has the coordinates of the site. */
static void
clone_into (const Site *site, const EwPlanes *pixels)
{
  const EwPlanes *around = &site->around;
  Probes spot, source;
  float rim[3][N_SIDES];
  int dx = 0, dy = 0;

  probe (site, 0, 0, &spot);
  if (!find_source (site, &spot, &dx, &dy))
    return;
  probe (site, dx, dy, &source);
  compare_rims (&spot, &source, rim);
  for (int i = 0; i < (int)ew_rect_area (pixels->rect); i++)
    {
      const EwRect at = ew_rect_nth (pixels->rect, i);
      const EwPoint place = { (float)at.x + 0.5f, (float)at.y + 0.5f };
      const float share = ew_smooth_ramp (ew_point_distance (place, site->center), site->radius,
                                          SOLID * site->radius)
                          * *ew_planes_at (around, 3, at.x, at.y)
                          * *ew_planes_at (around, 3, at.x + dx, at.y + dy);
      float shift[3] = { 0 }, total = 0;

      for (int side = 0; share > 0 && side < N_SIDES; side++)
        {
          const float x = place.x - site->probes[side].x, y = place.y - site->probes[side].y;
          const float weight = 1 / (x * x + y * y + 0.1f);

          for (int c = 0; c < 3; c++)
            shift[c] += weight * rim[c][side];
          total += weight;
        }
      for (int c = 0; share > 0 && c < 3; c++)
        {
          const float own = *ew_planes_at (around, c, at.x, at.y);
          const float root
              = own
                + share
                      * (*ew_planes_at (around, c, at.x + dx, at.y + dy) + shift[c] / total - own);

          *ew_planes_at (pixels, c, at.x, at.y) = root * root * root;
        }
    }
}

/* Fills `pixels`, from the layer as the patches so far have left it. */
static EwError
heal (const EwHealer *healer, const EwLayer *layer, const EwPoint center, const float radius,
      const EwPlanes *pixels, EwJob *job)
{
  const EwRect rect
      = ew_rect_grow ((EwRect){ (int)floorf (center.x), (int)floorf (center.y), 1, 1 },
                      (int)((FARTHEST + 1.15f) * radius) + 4);
  EwField *linear = ew_layer_field (layer, layer->extent, EW_MODEL_LINEAR);
  Site site
      = { .center = { center.x - (float)rect.x, center.y - (float)rect.y }, .radius = radius };
  EwError error = linear ? ew_planes_alloc (&site.around, rect, 4) : ew_error_memory;
  EwPlanes moved = *pixels;

  if (!error)
    error = ew_field_fetch (linear, &site.around, job);
  if (!error)
    {
      paste (healer, &site.around);
      ew_planes_copy (pixels, &site.around);
      site.around = ew_planes_at_origin (&site.around, rect);
      moved.rect = ew_rect_move (moved.rect, -rect.x, -rect.y);
      take_roots (&site.around);
      place_probes (&site);
      clone_into (&site, &moved);
    }
  ew_planes_free (&site.around);
  ew_field_unref (linear);
  return error;
}

static void
truncate_to (EwHealer *healer, const int count)
{
  while (healer->count > count)
    ew_planes_free (&healer->patches[--healer->count].pixels);
}

static bool
is_same (const EwSpot *one, const EwSpot *other)
{
  return one->center.x == other->center.x && one->center.y == other->center.y
         && one->radius == other->radius;
}

static EwError
add_patch (EwHealer *healer, const EwLayer *layer, const float scale, const EwSpot *spot,
           EwJob *job)
{
  const EwPoint center = { scale * spot->center.x, scale * spot->center.y };
  const float radius = fmaxf (scale * fminf (spot->radius, LARGEST_RADIUS), 1);
  const EwRect rect = ew_rect_intersect (
      ew_rect_grow ((EwRect){ (int)floorf (center.x), (int)floorf (center.y), 1, 1 },
                    (int)radius + 1),
      layer->extent);
  EwPatch patch = { .spot = *spot };
  size_t pixels = ew_rect_area (rect);

  for (int i = 0; i < healer->count; i++)
    pixels += ew_rect_area (healer->patches[i].pixels.rect);
  if (pixels > MOST_PIXELS)
    return N_ ("There are too many spots to heal, or they are too large. Undo some.");
  if (!ew_rect_is_empty (rect))
    {
      EW_TRY (ew_planes_alloc (&patch.pixels, rect, 4));

      const EwError error = heal (healer, layer, center, radius, &patch.pixels, job);

      if (error)
        {
          ew_planes_free (&patch.pixels);
          return error;
        }
    }
  healer->patches[healer->count++] = patch;
  return NULL;
}

EwError
ew_healer_set (EwHealer *healer, const EwLayer *layer, const float scale, const EwSpot *spots,
               const int count, bool *changed, EwJob *job)
{
  int kept = 0;

  while (kept < ew_min (count, healer->count)
         && is_same (&spots[kept], &healer->patches[kept].spot))
    kept++;
  *changed = kept != count || kept != healer->count;
  truncate_to (healer, kept);
  if (kept == count)
    return NULL;

  EwPatch *patches = realloc (healer->patches, count * sizeof *patches);

  if (!patches)
    return ew_error_memory;
  healer->patches = patches;
  while (healer->count < count)
    EW_TRY (add_patch (healer, layer, scale, &spots[healer->count], job));
  return NULL;
}

static EwError
with_patches (const EwPlanes *in, const EwPlanes *out, const void *healer, EwScratch *scratch)
{
  (void)scratch;
  ew_planes_copy (out, in);
  paste (healer, out);
  return NULL;
}

EwLayer
ew_healer_layer (const EwHealer *healer, const EwLayer *layer)
{
  EwField *linear = ew_field_ref (layer->field);

  return ew_layer_from_field (
      healer->count > 0
          ? ew_field_map (&(EwMap){ with_patches, 4, 0, healer, sizeof *healer }, &linear, 1)
          : linear,
      &layer->space);
}

void
ew_healer_clear (EwHealer *healer)
{
  truncate_to (healer, 0);
  free (healer->patches);
  healer->patches = NULL;
}
