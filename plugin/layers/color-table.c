/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/color-table.h"

#include "core/fields/map.h"
#include "plugin/bridge/buffer-io.h"
#include "plugin/layers/snapshot.h"

/* Along each of R', G' and B': every fifth 8-bit level, and then longer steps up to 26 times white.
 */
#define NODES 64
#define WHITE_NODE 51
#define LONG_STEP 0.25f

/* GIMP gets the nodes as a picture, with random colors below them to check the table by. */
#define WIDTH 512
#define NODE_ROWS (NODES * NODES * NODES / WIDTH)
#define CHECK_ROWS 8
/* All but a hundredth of those must be right within this many 8-bit levels. */
#define TOLERANCE 2.5f

static float
value_at (const int node)
{
  return node <= WHITE_NODE ? (float)node / WHITE_NODE : 1 + LONG_STEP * (float)(node - WHITE_NODE);
}

/* Trilinear, in place, from perceptual numbers to linear light. */
static void
look_up (const float *table, float rgb[3])
{
  float share[3];
  ptrdiff_t first = 0;

  for (int c = 2; c >= 0; c--)
    {
      const float value = rgb[c] > 0 ? rgb[c] : 0;
      const float place = MIN (
          value <= 1 ? value * WHITE_NODE : WHITE_NODE + (value - 1) / LONG_STEP, NODES - 1.001f);

      first = first * NODES + (int)place;
      share[c] = place - (float)(int)place;
      rgb[c] = 0;
    }
  for (int corner = 0; corner < 8; corner++)
    {
      const ptrdiff_t r = corner & 1, g = corner >> 1 & 1, b = corner >> 2;
      const float weight = (r ? share[0] : 1 - share[0]) * (g ? share[1] : 1 - share[1])
                           * (b ? share[2] : 1 - share[2]);

      for (int c = 0; c < 3; c++)
        rgb[c] += weight * table[4 * (first + r + NODES * (g + NODES * b)) + c];
    }
}

static EwError
apply (const EwPlanes *in, const EwPlanes *out, const void *args, EwScratch *scratch G_GNUC_UNUSED)
{
  ew_planes_copy (out, in);
  for (int y = out->rect.y; y < ew_rect_bottom (out->rect); y++)
    {
      float *r = ew_planes_row (out, 0, y), *g = ew_planes_row (out, 1, y),
            *b = ew_planes_row (out, 2, y);

      for (int x = 0; x < out->rect.width; x++)
        {
          float rgb[3] = { r[x], g[x], b[x] };

          look_up (*(const float *const *)args, rgb);
          r[x] = rgb[0];
          g[x] = rgb[1];
          b[x] = rgb[2];
        }
    }
  return NULL;
}

static EwError
build (const EwRecipe *recipe, EwResult *result)
{
  EwField *input = ew_layer_field (recipe->layer, recipe->layer->extent, EW_MODEL_PERCEPTUAL);

  result->model = EW_MODEL_LINEAR;
  result->field = ew_field_map (
      &(EwMap){ apply, 4, 0, (const void *)&recipe->attachment, sizeof recipe->attachment }, &input,
      1);
  return NULL;
}

const EwTool ew_tool_color_table = { .name = "color-table", .build = build };

static void
make_pixel (const int index, GRand *random, float rgba[4])
{
  for (int c = 0, node = index; c < 3; c++, node /= NODES)
    rgba[c] = index < WIDTH * NODE_ROWS ? value_at (node % NODES) : (float)g_rand_double (random);
  rgba[3] = 1;
}

/* Whether the two pixels, linear in `space`, look alike within `levels`. */
static bool
are_alike (const float a[4], const float b[4], const Babl *space, const float levels)
{
  float both[8];
  bool alike = true;

  for (int c = 0; c < 4; c++)
    {
      both[c] = CLAMP (a[c], 0, 1);
      both[4 + c] = CLAMP (b[c], 0, 1);
    }
  babl_process (
      babl_fish (ew_encoding_format (EW_LINEAR, space), ew_encoding_format (EW_PERCEPTUAL, space)),
      both, both, 2);
  for (int c = 0; c < 4; c++)
    alike &= fabsf (both[c] - both[4 + c]) < levels / 255;
  return alike;
}

GBytes *
ew_color_table_measure (GimpDrawable *layer, const int index)
{
  const Babl *space = ew_working_space (gimp_drawable_get_format (layer));
  const int count = WIDTH * (NODE_ROWS + CHECK_ROWS);
  g_autofree float *table = g_new (float, (size_t)4 * count);
  g_autoptr (GRand) random = g_rand_new_with_seed (0);
  int wrong = 0, changed = 0;

  for (int i = 0; i < count; i++)
    make_pixel (i, random, table + (ptrdiff_t)4 * i);
  if (!ew_snapshot_try_effect (layer, index, table, WIDTH, NODE_ROWS + CHECK_ROWS))
    return NULL;
  g_rand_set_seed (random, 0);
  for (int i = WIDTH * NODE_ROWS; i < count; i++)
    {
      const float *seen = table + (ptrdiff_t)4 * i;
      float pixel[4], given[4];

      make_pixel (i, random, pixel);
      babl_process (babl_fish (ew_encoding_format (EW_PERCEPTUAL, space),
                               ew_encoding_format (EW_LINEAR, space)),
                    pixel, given, 1);
      look_up (table, pixel);
      wrong += !are_alike (pixel, seen, space, TOLERANCE);
      changed += !are_alike (given, seen, space, 0.1f);
    }
  /* One that has changed nothing may go by the whole layer, as Stretch Contrast does. */
  if (changed == 0 || wrong > WIDTH * CHECK_ROWS / 100)
    return NULL;
  return g_bytes_new_take (g_steal_pointer (&table), sizeof (float[4]) * count);
}
