/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/properties/trial.h"

#include "core/tools.h"
#include "core/tools/denoise/denoise.h"
#include "core/tools/frames/frames.h"
#include "core/tools/local/local.h"
#include "core/tools/merge/merge.h"
#include "core/tools/skin/skin.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef enum
{
  SCENE,
  FLAT,
  RAMP,
  NOISE,
  CHECKER,
  N_PATTERNS,
} Pattern;

const EwTool *
trial_tool (const int index)
{
  static const EwTool *const many_layers[] = { &ew_tool_frames, &ew_tool_merge, NULL };
  int operations = 0;

  while (ew_tools[operations])
    operations++;
  return index < operations ? ew_tools[index] : many_layers[index - operations];
}

EwRect
trial_draw_size (Dice *dice, const int area)
{
  static const int sides[] = { 40, 1, 2, 3, 15, 16, 17, 33, 64, 65, 127, 129, 257, 515 };
  const int first
      = ew_min (dice_once_in (dice, 2) ? 1 + dice_roll (dice, 100) : DICE_PICK (dice, sides), area);
  const int most = area / first;
  const int second = dice_once_in (dice, 3) ? 1 + dice_roll (dice, most) : most;

  return dice_once_in (dice, 2) ? (EwRect){ 0, 0, second, first } : (EwRect){ 0, 0, first, second };
}

/* How far a channel of pixel `at` is from the first color toward the second. */
static float
pattern_at (const Pattern pattern, const EwRect at, const EwRect size, const int period,
            uint32_t *state)
{
  if (pattern == RAMP)
    return (float)(at.x + at.y) / (float)(size.width + size.height);
  if (pattern == CHECKER)
    return (float)((at.x / period + at.y / period) % 2);
  return pattern == NOISE ? test_random (state) : 0;
}

static void
draw_alpha (Dice *dice, const TestImage *image, uint32_t *state)
{
  const EwRect size = { 0, 0, image->width, image->height };
  const Pattern pattern = (Pattern)dice_roll (dice, N_PATTERNS);
  const int period = 1 + dice_roll (dice, 24);

  for (int i = 0; i < (int)ew_rect_area (size); i++)
    image->rgba[4 * (size_t)i + 3]
        = pattern_at (pattern, ew_rect_nth (size, i), size, period, state);
}

TestImage
trial_draw_image (Dice *dice, const EwRect size)
{
  const Pattern pattern = dice_once_in (dice, 2) ? (Pattern)dice_roll (dice, N_PATTERNS) : SCENE;
  const int period = 1 + dice_roll (dice, 24);
  uint32_t state = (uint32_t)dice_roll (dice, 256);
  const TestImage image = test_image_scene (size.width, size.height, state);

  for (int c = 0; pattern != SCENE && c < 3; c++)
    {
      const double from = dice_roll (dice, 6) / 5.0, to = dice_roll (dice, 6) / 5.0;

      for (int i = 0; i < (int)ew_rect_area (size); i++)
        image.rgba[4 * (size_t)i + c] = (float)test_decode (
            from + (to - from) * pattern_at (pattern, ew_rect_nth (size, i), size, period, &state));
    }
  if (dice_once_in (dice, 3))
    draw_alpha (dice, &image, &state);
  return image;
}

static double
draw_value (Dice *dice, const EwParam *param)
{
  int count = 0;

  while (param->type == EW_PARAM_CHOICE && param->choices[count].name)
    count++;
  if (dice_roll (dice, 3) == 0)
    return param->initial;
  if (count > 0)
    return dice_roll (dice, count);
  if (param->type == EW_PARAM_BOOL)
    return dice_once_in (dice, 3) ? 1 - param->initial : param->initial;
  if (dice_once_in (dice, 4))
    return dice_once_in (dice, 2) ? param->max : param->min;

  /* Most go to the small values that the slider favors. */
  const double share = pow (dice_fraction (dice), param->gamma > 1 ? 2 * param->gamma : 1);
  const double value = fmin (param->min + (param->max - param->min) * share, param->max);

  return param->type == EW_PARAM_INT ? floor (value) : value;
}

void
trial_draw_values (Dice *dice, const EwTool *tool, double values[EW_MAX_PARAMS])
{
  for (int i = 0; i < tool->n_params; i++)
    values[i] = draw_value (dice, &tool->params[i]);
}

static TrialAux
draw_aux (Dice *dice, const TestImage *layer, const int area)
{
  TrialAux aux = { 0 };

  if (dice_once_in (dice, 4))
    {
      aux.image = trial_draw_image (dice, trial_draw_size (dice, area));
      aux.x = dice_roll (dice, 101) - 50;
      aux.y = dice_roll (dice, 101) - 50;
    }
  else if (dice_once_in (dice, 2))
    aux.image = trial_draw_image (dice, (EwRect){ 0, 0, layer->width, layer->height });
  else
    {
      aux.image = test_image_copy (layer);
      test_image_add_noise (&aux.image, 0.02f, (uint32_t)dice_roll (dice, 256));
    }
  return aux;
}

/* Each further layer is a stop or two darker or brighter than the first, and clipped. */
static void
make_bracket (Trial *trial)
{
  static const float gains[TRIAL_MAX_AUX] = { 0.4f, 2.5f, 0.2f, 5 };

  for (int i = 0; i < trial->n_aux; i++)
    {
      TestImage *shot = &trial->aux[i].image;

      test_image_free (shot);
      trial->aux[i] = (TrialAux){ .image = test_image_copy (&trial->layer) };
      for (size_t k = 0; k < (size_t)4 * shot->width * shot->height; k++)
        shot->rgba[k] = k % 4 < 3 ? fminf (gains[i] * shot->rgba[k], 1) : shot->rgba[k];
    }
}

Trial
trial_draw (Dice *dice, const EwTool *tool, const int area)
{
  Trial trial = { .tool = tool, .scale = 1 };

  trial_draw_values (dice, tool, trial.values);
  trial.layer = trial_draw_image (dice, trial_draw_size (dice, area));
  if (tool->aux.name)
    trial.n_aux = tool->aux.optional && dice_once_in (dice, 4) ? 0 : 1;
  if (tool == &ew_tool_frames || tool == &ew_tool_merge)
    trial.n_aux = TRIAL_MAX_AUX - dice_roll (dice, TRIAL_MAX_AUX);
  for (int i = 0; i < trial.n_aux; i++)
    trial.aux[i] = draw_aux (dice, &trial.layer, area);
  /* Chance would hardly ever give shots of one scene, and a reference among them. */
  if (tool == &ew_tool_merge && !dice_once_in (dice, 5))
    {
      make_bracket (&trial);
      trial.values[EW_MERGE_REFERENCE] = dice_roll (dice, trial.n_aux + 2);
      for (int i = EW_MERGE_CORRECTION; i < EW_MERGE_N_PARAMS; i++)
        trial.values[i] /= 8;
    }
  return trial;
}

static void
draw_dab (const TestImage *image)
{
  for (int y = 0; y < image->height; y++)
    for (int x = 0; x < image->width; x++)
      for (int c = 0; c < 4; c++)
        test_pixel (image, x, y)[c] = x >= 10 && x < 15 && y >= 15 && y < 20;
}

void
trial_make_ordinary (Trial *trial, Dice *dice)
{
  const uint32_t seed = (uint32_t)dice_roll (dice, 256);

  ew_tool_defaults (trial->tool, trial->values);
  test_image_free (&trial->layer);
  trial->layer = test_image_scene (51 + (int)seed % 8, 43, seed);
  for (int i = 0; i < trial->n_aux; i++)
    {
      test_image_free (&trial->aux[i].image);
      trial->aux[i] = (TrialAux){ .image = test_image_copy (&trial->layer) };
      test_image_add_noise (&trial->aux[i].image, 0.01f, seed + i);
    }
  if (trial->n_aux > 0 && strcmp (trial->tool->name, "mask") == 0)
    draw_dab (&trial->aux[0].image);
  if (trial->tool == &ew_tool_merge)
    make_bracket (trial);
}

/* Paint, and a spot. */
static const EwStrokes *
skin_strokes (void)
{
  static union
  {
    EwStrokes strokes;
    char room[sizeof (EwStrokes) + sizeof (EwDab[2])];
  } kept = { { 2, 2 } };

  kept.strokes.dabs[0] = (EwDab){ 5, 36, 6, 0.5f, 1, 5, 36, EW_DAB_STARTS };
  kept.strokes.dabs[1] = (EwDab){ 28, 24, 2, 0, 1, 28, 24, EW_DAB_STARTS | EW_DAB_HEALS };
  return &kept.strokes;
}

/* Every adjustment, and every way to find a part but Even Skin's. */
static const EwMasks *
local_masks (void)
{
  static const EwPartKind kinds[2][3] = { { EW_PART_SKY, EW_PART_LINEAR, EW_PART_RADIAL },
                                          { EW_PART_BRUSH, EW_PART_LIGHTNESS, EW_PART_COLOR } };
  static EwMasks *masks;

  if (masks)
    return masks;
  masks = test_need (ew_masks_copy (NULL, 2));
  for (int m = 0; m < 2; m++)
    {
      EwLocalMask *mask = &masks->masks[masks->count++];

      ew_local_mask_init (mask);
      for (int i = m; i < EW_ADJUST_KEEP_WHITE; i += 2)
        mask->values[i] += i == EW_ADJUST_HUE ? 20 : 0.3;
      for (int p = 0; p < 3; p++)
        mask->parts[mask->n_parts++] = ew_part_new (kinds[m][p], 40, 44);
      mask->parts[1].values[EW_PART_FOLLOW_EDGES] = 1;
      mask->parts[2].values[EW_PART_COMBINE] = m;
      mask->parts[0].strokes = test_need (ew_strokes_share (
          &(EwDab){ 9, 30, 6, 0.5f, 1, 9, 30, EW_DAB_STARTS | (m ? EW_DAB_STAYS : EW_DAB_GROWS) },
          1, 1));
    }
  return masks;
}

void
trial_forget_places (Trial *trial)
{
  static EwMasks *masks;

  if (trial->tool != &ew_tool_local)
    return;
  if (!masks)
    {
      masks = test_need (ew_masks_copy (local_masks (), 0));
      for (int m = 0; m < masks->count; m++)
        {
          EwLocalMask *mask = &masks->masks[m];

          ew_local_mask_clear (mask);
          mask->parts[mask->n_parts++] = ew_part_new (EW_PART_LIGHTNESS, 1, 1);
          mask->parts[0].values[EW_PART_INVERT] = m;
        }
    }
  trial->attachment = masks;
}

void
trial_make_measurable (Trial *trial, Dice *dice)
{
  if (trial->tool == &ew_tool_local)
    trial->attachment = local_masks ();
  if (trial->tool == &ew_tool_skin)
    {
      test_image_free (&trial->layer);
      trial->layer = test_image_new (40 + dice_roll (dice, 8), 44, 0.4f);
      test_draw_face (&trial->layer, (EwPose){ { 21, 21 }, 30, 0 }, test_light_skin);
      trial->attachment = skin_strokes ();
    }
  if (trial->tool != &ew_tool_denoise && trial->tool != &ew_tool_frames)
    return;

  const uint32_t seed = (uint32_t)dice_roll (dice, 256);
  const int width = 112 + dice_roll (dice, 40), height = 112 + dice_roll (dice, 20);

  for (int i = -1; i < trial->n_aux; i++)
    {
      TestImage *image = i < 0 ? &trial->layer : &trial->aux[i].image;

      test_image_free (image);
      *image = test_discs (width, height, seed);
      test_image_add_noise (image, 0.03f, seed + 2 + i);
    }
}

void
trial_free (Trial *trial)
{
  test_image_free (&trial->layer);
  for (int i = 0; i < trial->n_aux; i++)
    test_image_free (&trial->aux[i].image);
}

const char *
trial_describe (const Trial *trial)
{
  static char text[100 * EW_MAX_PARAMS];
  const EwTool *tool = trial->tool;
  int length = snprintf (text, 100, "%s on %dx%d at scale %g,", tool->name, trial->layer.width,
                         trial->layer.height, trial->scale);

  for (int i = 0; i < trial->n_aux; i++)
    length += snprintf (text + length, sizeof text - length, " with %dx%d at %d,%d,",
                        trial->aux[i].image.width, trial->aux[i].image.height, trial->aux[i].x,
                        trial->aux[i].y);
  for (int i = 0; i < tool->n_params; i++)
    {
      const EwParam *param = &tool->params[i];
      const double value = trial->values[i];

      if (value != param->initial && param->choices)
        length += snprintf (text + length, sizeof text - length, " %s=%s", param->name,
                            param->choices[(int)value].name);
      else if (value != param->initial)
        length += snprintf (text + length, sizeof text - length, " %s=%.9g", param->name, value);
    }
  return text;
}

static void
read_aux (EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const TrialAux *aux = data;
  const EwSource source = test_source (&aux->image);

  rect.x -= aux->x;
  rect.y -= aux->y;
  if (!ew_rect_equal (ew_rect_intersect (rect, source.extent), rect))
    test_must ("A further layer was read outside its extent.");
  source.read (rect, encoding, rgba, source.data);
}

EwSession *
trial_session (const Trial *trial)
{
  const EwSource layer = test_source (&trial->layer);
  EwSource sources[TRIAL_MAX_AUX];

  for (int i = 0; i < trial->n_aux; i++)
    {
      const TrialAux *aux = &trial->aux[i];

      sources[i] = (EwSource){ { aux->x, aux->y, aux->image.width, aux->image.height },
                               ew_space_srgb,
                               read_aux,
                               (void *)aux,
                               { 0, 0, 0 } };
    }
  EwSession *session
      = test_need (ew_session_new_many (trial->tool, &layer, sources, trial->n_aux, trial->scale));

  ew_session_attach (session, trial->attachment);
  return session;
}

EwError
trial_render (const Trial *trial, EwSession *session, EwRect piece, const EwHost *host,
              TestImage *result)
{
  const EwSink sink = test_sink (result);

  EW_TRY (ew_session_configure (session, trial->values, host));
  for (piece.y = result->height - piece.height; piece.y > -piece.height; piece.y -= piece.height)
    for (piece.x = result->width - piece.width; piece.x > -piece.width; piece.x -= piece.width)
      EW_TRY (ew_session_render (session, piece, &sink, host));
  return NULL;
}

double
trial_pixel_difference (const float a[4], const float b[4])
{
  double largest = 0, size = 1;

  for (int c = 0; c < 4; c++)
    {
      const double first = c < 3 ? test_encode (a[c]) : a[c];
      const double second = c < 3 ? test_encode (b[c]) : b[c];

      if (isfinite (first))
        size = fmax (size, fabs (first));
      if (first != second && !(isnan (first) && isnan (second)))
        largest = isnan (first - second) ? INFINITY : fmax (largest, fabs (first - second));
    }
  return largest / size;
}

double
trial_difference (const TestImage *a, const TestImage *b)
{
  double largest = 0;

  for (int y = 0; y < a->height; y++)
    for (int x = 0; x < a->width; x++)
      largest = fmax (largest, trial_pixel_difference (test_pixel (a, x, y), test_pixel (b, x, y)));
  return largest;
}
