/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From a move of the pointer to new pixels for the screen, through the dialog's own preview worker:
 * the same stroke in the same window, on 2 MP and on 24 MP. With an argument, a stroke and a slider
 * in Local Adjustments. */
#include <stdio.h>
#include <stdlib.h>

#include "core/base/shared.h"
#include "core/tools/brush/brush.h"
#include "core/tools/brush/pen.h"
#include "core/tools/local/local.h"
#include "core/tools/refine/refine.h"
#include "plugin/bridge/buffer-io.h"
#include "plugin/bridge/stored.h"
#include "tests/core/support.h"
#include "ui/preview/preview.h"
#include "ui/preview/viewport.h"

/* On the screen, in pixels. A move is long enough to add a dab. */
enum
{
  VIEW_WIDTH = 1280,
  VIEW_HEIGHT = 854,
  BRUSH = 150,
  MOVE = 10,
  MOVES = 100,
};

static const EwRect layers[2] = { { 0, 0, 1732, 1155 }, { 0, 0, 6000, 4000 } };
static TestImage scene;

typedef struct
{
  EwPreview *preview;
  GAsyncQueue *patches, *settled;
  EwView view;
  EwStrokeLog log;
  EwMasks *masks; /* whose last takes the strokes; or NULL */
} Bench;

/* In milliseconds. */
typedef struct
{
  double median, slow; /* of the dabs */
  double released;     /* until the ended stroke shows */
  double slider;       /* the median of its steps */
} Times;

/* The scene, stretched over the layer that `data` points to. */
static void
read_layer (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const EwRect *layer = data;

  (void)encoding;
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++, rgba += 4)
      memcpy (rgba,
              test_pixel (&scene, x * scene.width / layer->width, y * scene.height / layer->height),
              4 * sizeof *rgba);
}

/* A disc over most of the layer's height. */
static void
read_disc (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const EwRect *layer = data;

  (void)encoding;
  for (int y = rect.y; y < ew_rect_bottom (rect); y++)
    for (int x = rect.x; x < ew_rect_right (rect); x++, rgba += 4)
      {
        rgba[0] = rgba[1] = rgba[2]
            = hypot (x - layer->width / 2.0, y - layer->height / 2.0) < 0.45 * layer->height;
        rgba[3] = 1;
      }
}

static void
on_patch (const EwPatch *patch, void *data)
{
  EwFrame pixels = patch->pixels;

  ew_frame_clear (&pixels);
  if (patch->side == EW_AFTER)
    g_async_queue_push (((Bench *)data)->patches, data);
}

static void
on_settled (const unsigned request, void *data)
{
  g_async_queue_push (((Bench *)data)->settled, GUINT_TO_POINTER (request));
}

static void
settle (Bench *bench)
{
  while (GPOINTER_TO_UINT (g_async_queue_pop (bench->settled))
         != ew_preview_requests (bench->preview))
    ;
}

/* Takes over `strokes`. */
static GBytes *
attachment_of (const Bench *bench, EwStrokes *strokes)
{
  if (!bench->masks)
    return ew_stored_wrap (EW_STORED_STROKES, strokes);

  EwPart *part = bench->masks->masks[bench->masks->count - 1].parts;

  if (!part->strokes || part->strokes->count != strokes->count
      || part->strokes->settled != strokes->settled)
    {
      ew_shared_unref (part->strokes);
      part->strokes
          = test_need (ew_strokes_share (strokes->dabs, strokes->count, strokes->settled));
    }
  free (strokes);
  return ew_stored_wrap (EW_STORED_MASKS, test_need (ew_masks_copy (bench->masks, 0)));
}

/* Hands the strokes over as the panel does, and times the first patch after that. */
static double
show (Bench *bench, const EwRect *changed)
{
  while (g_async_queue_try_pop (bench->patches))
    ;

  const gint64 start = g_get_monotonic_time ();
  size_t size;
  g_autoptr (GBytes) bytes
      = attachment_of (bench, test_need (ew_stroke_log_copy (&bench->log, &size)));

  ew_preview_set_attachment (bench->preview, bytes, changed);
  g_async_queue_pop (bench->patches);

  const double taken = (double)(g_get_monotonic_time () - start) / 1000;

  /* Lets any other patch of this dab through, but is too short for refining to begin. */
  g_usleep (G_USEC_PER_SEC / 200);
  return taken;
}

static EwPen
pen_at (const EwView *view, const int move)
{
  const double x = view->rect.x + 100 + MOVE * move;
  const double y = view->rect.y + VIEW_HEIGHT / 2.0 + 200 * sin (move / 20.0);

  return (EwPen){ (float)(x / view->scale), (float)(y / view->scale),
                  (float)(BRUSH / 2.0 / view->scale), 1 };
}

static int
compare (const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static Times
draw_stroke (Bench *bench)
{
  double laps[MOVES];
  EwRect changed = { 0 };

  test_must (ew_stroke_log_begin (&bench->log, pen_at (&bench->view, 0),
                                  (EwStrokeStyle){ .feather = 0.5f }, &changed));
  for (int i = 0; i < MOVES; i++)
    {
      test_must (ew_stroke_log_move (&bench->log, pen_at (&bench->view, i + 1), &changed));
      laps[i] = show (bench, &changed);
      changed = (EwRect){ 0 };
    }
  qsort (laps, MOVES, sizeof *laps, compare);
  test_must (ew_stroke_log_end (&bench->log, &changed));
  return (Times){ laps[MOVES / 2], laps[MOVES * 95 / 100], show (bench, NULL), 0 };
}

static EwMasks *
five_masks (const EwRect *layer)
{
  static const EwPartKind kinds[]
      = { EW_PART_LINEAR, EW_PART_RADIAL, EW_PART_LIGHTNESS, EW_PART_COLOR, EW_PART_BRUSH };
  static const int second[] = { EW_ADJUST_HIGHLIGHTS, EW_ADJUST_SHADOWS, EW_ADJUST_DETAIL,
                                EW_ADJUST_SATURATION, EW_ADJUST_WARMTH };
  EwMasks *masks = test_need (ew_masks_copy (NULL, G_N_ELEMENTS (kinds)));

  for (size_t i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      EwLocalMask *mask = &masks->masks[masks->count++];

      ew_local_mask_init (mask);
      mask->parts[mask->n_parts++] = ew_part_new (kinds[i], layer->width, layer->height);
      mask->values[EW_ADJUST_EXPOSURE] = i % 2 ? 0.5 : -0.5;
      mask->values[second[i]] += 0.5;
    }
  return masks;
}

static Times
edit_masks (Bench *bench)
{
  double laps[MOVES];

  show (bench, NULL);
  settle (bench);

  Times times = draw_stroke (bench);

  settle (bench);
  for (int i = 0; i < MOVES; i++)
    {
      bench->masks->masks[0].values[EW_ADJUST_EXPOSURE] -= 0.01;
      laps[i] = show (bench, NULL);
    }
  qsort (laps, MOVES, sizeof *laps, compare);
  times.slider = laps[MOVES / 2];
  return times;
}

/* Refine Edge works a stroke out when it ends. This one runs along the top of the disc. */
static Times
correct_outline (Bench *bench, const EwRect *layer)
{
  const float x = (float)layer->width / 2, y = 0.05f * (float)layer->height,
              radius = (float)layer->width / 60;
  EwRect changed = { 0 };

  test_must (ew_stroke_log_begin (&bench->log, (EwPen){ x - 3 * radius, y, radius, 1 },
                                  (EwStrokeStyle){ .flags = EW_DAB_OPENS }, &changed));
  test_must (ew_stroke_log_move (&bench->log, (EwPen){ x + 3 * radius, y, radius, 1 }, &changed));
  test_must (ew_stroke_log_end (&bench->log, &changed));

  const gint64 start = g_get_monotonic_time ();
  const double first = show (bench, NULL);

  settle (bench);
  return (Times){ .median = first, .released = (double)(g_get_monotonic_time () - start) / 1000 };
}

static Times
measure (const EwTool *tool, const EwRect *layer, const bool fit, const char *settings)
{
  const EwSource source = { *layer, ew_space_srgb, read_layer, (void *)layer, { 0, 0, 0 } };
  const EwHost host = ew_gegl_host ();
  EwPicture *picture = test_need (ew_picture_new (&source, babl_space ("sRGB"), NULL));
  const EwSource disc = { *layer, ew_space_srgb, read_disc, (void *)layer, { 0, 0, 0 } };
  EwPicture *rough = test_need (ew_picture_new (&disc, babl_space ("sRGB"), NULL));
  const bool refines = tool == &ew_tool_refine;
  Bench bench = { .patches = g_async_queue_new (), .settled = g_async_queue_new () };
  EwViewport port = { .zoom = 1, .fits = true };
  double values[EW_MAX_PARAMS] = { 0 };

  ew_viewport_set_layer_size (&port, layer->width, layer->height);
  ew_viewport_set_size (&port, VIEW_WIDTH, VIEW_HEIGHT);
  if (!fit)
    ew_viewport_zoom_to (&port, 1, VIEW_WIDTH / 2.0, VIEW_HEIGHT / 2.0);
  bench.view = ew_viewport_view (&port);
  bench.preview = test_need (ew_preview_new (
      &(EwPreviewListener){ .patch = on_patch, .settled = on_settled, .data = &bench }, &host));
  test_settings (tool, settings, values);
  ew_preview_set_subject (
      bench.preview,
      &(EwSubjectParts){ .tool = tool, .layer = picture, .aux = &rough, .n_aux = refines });
  ew_preview_set_view (bench.preview, bench.view);
  ew_preview_set_values (bench.preview, values);
  settle (&bench);

  bench.masks = tool == &ew_tool_local ? five_masks (layer) : NULL;

  const Times times = refines       ? correct_outline (&bench, layer)
                      : bench.masks ? edit_masks (&bench)
                                    : draw_stroke (&bench);

  ew_preview_free (bench.preview);
  ew_masks_free (bench.masks);
  ew_picture_unref (picture);
  ew_picture_unref (rough);
  ew_stroke_log_free (&bench.log);
  g_async_queue_unref (bench.patches);
  g_async_queue_unref (bench.settled);
  return times;
}

static void
report_local (void)
{
  for (int fit = 1; fit >= 0; fit--)
    {
      const Times times = measure (&ew_tool_local, &layers[1], fit, "");

      printf ("%s: a dab shows after %.0f ms (95th percentile %.0f), the ended stroke after %.0f, "
              "and a slider's step after %.0f\n",
              fit ? "Fitted" : "100%", times.median, times.slow, times.released, times.slider);
    }
}

static void
report_brush (void)
{
  static const struct
  {
    const char *name;
    bool fit;
    const char *settings;
  } cases[] = {
    { "overlay, fitted", true, "show=overlay" },
    { "overlay, 100%", false, "show=overlay" },
    { "fill, fitted", true, "show=overlay spread=fill" },
  };

  printf (
      "A dab %d px wide in a %dx%d view: median ms (95th percentile), and all of the view after\n"
      "the stroke\n%-18s%14s%14s%7s%11s%16s\n",
      BRUSH, VIEW_WIDTH, VIEW_HEIGHT, "", "2 MP", "24 MP", "ratio", "updates/s", "view: 2, 24 MP");
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const Times small = measure (&ew_tool_brush, &layers[0], cases[i].fit, cases[i].settings);
      const Times large = measure (&ew_tool_brush, &layers[1], cases[i].fit, cases[i].settings);

      printf ("%-18s%7.2f (%4.1f)%7.2f (%4.1f)%7.2f%11.0f%10.0f%6.0f\n", cases[i].name,
              small.median, small.slow, large.median, large.slow, large.median / small.median,
              1000 / large.median, small.released, large.released);
    }
  for (int fit = 1; fit >= 0; fit--)
    {
      const Times times = measure (&ew_tool_refine, &layers[1], fit, "show=cutout");

      printf ("Refine Edge, 24 MP, %s: a stroke shows after %.0f ms, and is final after %.0f\n",
              fit ? "fitted" : "100%", times.median, times.released);
    }
}

int
main (const int argc, char **argv G_GNUC_UNUSED)
{
  gegl_init (NULL, NULL);
  scene = test_image_scene (layers[0].width, layers[0].height, 1);
  (argc > 1 ? report_local : report_brush) ();
  test_image_free (&scene);
  gegl_exit ();
  return 0;
}
