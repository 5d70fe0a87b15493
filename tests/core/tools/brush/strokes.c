/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The mask depends on the strokes and the settings, not on how they came about. */
#include "core/simd/level.h"
#include "tests/core/tools/brush/painter.h"

static TestImage scene;

static void
paint_three (TestPainter *painter)
{
  test_painter_line (painter, 30, 40, 260, 150);
  painter->style = (EwStrokeStyle){ .feather = 0.7f, .excludes = true };
  test_painter_line (painter, 150, -20, 120, 220);
  painter->style = (EwStrokeStyle){ .feather = 0.3f, .locked = true };
  painter->flow = 0.6f;
  test_painter_line (painter, 20, 180, 280, 120);
}

static void
check_like_fresh (const TestPainter *painter, const char *settings, const char *when)
{
  TestPainter *fresh = test_painter_new (&scene, 1);

  fresh->log = painter->log;

  const double off = test_difference (test_painter_show (fresh, settings, NULL), &painter->shown);

  CHECK (off == 0, "%s, %s: off by %g", settings, when, off);
  fresh->log = (EwStrokeLog){ 0 };
  test_painter_free (fresh);
}

static void
rendering_what_changed_is_enough (void)
{
  TestPainter *painter = test_painter_new (&scene, 1);
  EwStrokeLog *log = &painter->log;

  paint_three (painter);
  test_painter_show (painter, "", NULL);
  test_must (ew_stroke_log_begin (log, (EwPen){ 10, 10, 8, 1 }, painter->style, &painter->changed));
  for (int i = 1; i <= 20; i++)
    {
      const EwPen pen = { 10 + 13.3f * i, 10 + 0.4f * i * i, 8 + i, 1 };

      test_must (ew_stroke_log_move (log, pen, &painter->changed));
      CHECK (painter->changed.width < 90, "a dab changes %d columns", painter->changed.width);
      test_painter_show (painter, "", &painter->changed);
    }
  test_must (ew_stroke_log_end (log, &painter->changed));
  test_painter_show (painter, "", &painter->changed);
  check_like_fresh (painter, "", "drawn");

  test_must (ew_stroke_log_clear (log, &painter->changed));
  test_painter_show (painter, "", &painter->changed);
  CHECK (test_mask_range (&painter->shown, (EwRect){ 0, 0, 301, 203 }).most == 0, "not clear");
  for (int i = 0; i < 5; i++)
    {
      ew_stroke_log_step (log, i < 3 ? -1 : 1, &painter->changed);
      test_painter_show (painter, "", &painter->changed);
      check_like_fresh (painter, "", i < 3 ? "undone" : "redone");
    }
  test_painter_free (painter);
}

static void
settings_solve_the_strokes_again (void)
{
  static const char *const steps[]
      = { "threshold=30", "spread=fill", "spread=fill threshold=2", "invert=1", "" };
  TestPainter *painter = test_painter_new (&scene, 1);

  paint_three (painter);
  test_painter_show (painter, "", NULL);
  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
    {
      TestImage before = test_image_copy (&painter->shown);

      CHECK (test_difference (test_painter_show (painter, steps[i], NULL), &before) > 0.5,
             "%s changes nothing", steps[i]);
      check_like_fresh (painter, steps[i], "changed");
      test_image_free (&before);
    }
  test_painter_free (painter);
}

static void
a_new_stroke_ends_redo (void)
{
  TestPainter *painter = test_painter_new (&scene, 1);
  EwStrokeLog *log = &painter->log;

  CHECK (!ew_stroke_log_can_step (log, -1), "can undo nothing");
  paint_three (painter);
  ew_stroke_log_step (log, -1, &painter->changed);
  CHECK (ew_stroke_log_can_step (log, 1), "cannot redo");
  test_painter_line (painter, 5, 5, 5, 5);
  CHECK (!ew_stroke_log_can_step (log, 1), "can still redo");
  for (int i = 0; i < 3; i++)
    ew_stroke_log_step (log, -1, &painter->changed);
  CHECK (ew_stroke_log_count (log) == 0, "%d dabs are left", ew_stroke_log_count (log));
  test_painter_free (painter);
}

static void
the_pointer_s_speed_does_not_count (void)
{
  TestPainter *fast = test_painter_new (&scene, 1), *slow = test_painter_new (&scene, 1);

  test_painter_line (fast, 20, 100, 276, 100);
  test_must (
      ew_stroke_log_begin (&slow->log, (EwPen){ 20, 100, 30, 1 }, slow->style, &slow->changed));
  for (int x = 20; x <= 276; x++)
    test_must (ew_stroke_log_move (&slow->log, (EwPen){ x, 100, 30, 1 }, &slow->changed));
  test_must (ew_stroke_log_end (&slow->log, &slow->changed));

  const double off
      = test_difference (test_painter_show (fast, "", NULL), test_painter_show (slow, "", NULL));

  CHECK (off < 1e-3, "off by %g", off);
  test_painter_free (slow);
  test_painter_free (fast);
}

/* On half a picture, as the preview has it when zoomed out. */
static void
flow_builds_up_at_any_scale (void)
{
  TestImage flat = test_image_new (100, 100, 0.2f);
  TestPainter *painter = test_painter_new (&flat, 0.5);

  painter->flow = 0.5f;
  test_painter_line (painter, 40, 100, 160, 100);
  test_painter_line (painter, 100, 40, 100, 160);

  const TestImage *mask = test_painter_show (painter, "", NULL);

  CHECK (fabs (test_mask_at (mask, 25, 62) - 0.5) < 1e-3, "%g", test_mask_at (mask, 25, 62));
  CHECK (fabs (test_mask_at (mask, 50, 50) - 0.75) < 1e-3, "%g", test_mask_at (mask, 50, 50));
  CHECK (test_mask_at (mask, 25, 66) == 0, "the brush is too wide");
  test_painter_free (painter);
  test_image_free (&flat);
}

static void
pressure_sets_size_or_flow (void)
{
  double brush[EW_PEN_N_PARAMS] = { [EW_PEN_SIZE] = 80, [EW_PEN_FLOW] = 0.5 };
  const float radius[] = { 40, 22, 40, 22 }, flow[] = { 0.5f, 0.5f, 0.25f, 0.25f };

  for (int choice = 0; choice < 4; choice++)
    {
      brush[EW_PEN_PRESSURE] = choice;

      const EwPen pen = ew_pen_at (brush, 0, 0, 0.5);

      CHECK (pen.radius == radius[choice] && pen.flow == flow[choice], "%s: radius %g, flow %g",
             ew_pen_params[EW_PEN_PRESSURE].choices[choice].name, pen.radius, pen.flow);
    }
}

static void
pressing_harder_on_the_spot_widens_the_dab (void)
{
  TestImage flat = test_image_new (100, 100, 0.2f);
  TestPainter *painter = test_painter_new (&flat, 1);

  test_must (ew_stroke_log_begin (&painter->log, (EwPen){ 50, 50, 5, 1 }, painter->style,
                                  &painter->changed));
  CHECK (test_mask_at (test_painter_show (painter, "", NULL), 70, 50) == 0, "too wide at first");
  test_must (ew_stroke_log_move (&painter->log, (EwPen){ 50, 50, 30, 1 }, &painter->changed));
  CHECK (test_mask_at (test_painter_show (painter, "", NULL), 70, 50) > 0.99, "no wider");
  test_painter_free (painter);
  test_image_free (&flat);
}

static void
a_filling_stroke_grows_when_it_ends (void)
{
  TestImage image = test_image_new (200, 100, 0.05f);

  test_fill_lab (&image, (EwRect){ 20, 20, 160, 60 }, 80, 0, 0);

  TestPainter *painter = test_painter_new (&image, 1);

  test_must (ew_stroke_log_begin (&painter->log, (EwPen){ 40, 50, 10, 1 }, painter->style,
                                  &painter->changed));
  test_painter_show (painter, "spread=fill", NULL);
  CHECK (test_mask_at (&painter->shown, 40, 50) > 0.99, "the stroke does not show");
  CHECK (test_mask_at (&painter->shown, 160, 50) == 0, "it has grown already");
  test_must (ew_stroke_log_end (&painter->log, &painter->changed));
  test_painter_show (painter, "spread=fill", NULL);
  CHECK (test_mask_at (&painter->shown, 160, 50) > 0.99, "it has not grown");
  test_painter_free (painter);
  test_image_free (&image);
}

static void
instruction_sets_agree (void)
{
  const EwSimdLevel best = ew_simd_level ();
  TestPainter *plain = NULL;

  for (int level = EW_SIMD_PLAIN; level <= (int)best; level++)
    {
      TestPainter *painter = test_painter_new (&scene, 1);

      ew_simd_force ((EwSimdLevel)level);
      paint_three (painter);
      test_painter_show (painter, "", NULL);
      if (!plain)
        {
          plain = painter;
          continue;
        }
      CHECK (test_psnr (&painter->shown, &plain->shown) > 60, "%s: %.1f dB",
             ew_simd_name ((EwSimdLevel)level), test_psnr (&painter->shown, &plain->shown));
      test_painter_free (painter);
    }
  if (plain)
    test_painter_free (plain);
}

int
main (void)
{
  scene = test_image_scene (301, 203, 1);
  test_image_add_noise (&scene, 0.01f, 2);
  RUN (rendering_what_changed_is_enough);
  RUN (settings_solve_the_strokes_again);
  RUN (a_new_stroke_ends_redo);
  RUN (the_pointer_s_speed_does_not_count);
  RUN (flow_builds_up_at_any_scale);
  RUN (pressure_sets_size_or_flow);
  RUN (pressing_harder_on_the_spot_widens_the_dab);
  RUN (a_filling_stroke_grows_when_it_ends);
  RUN (instruction_sets_agree);
  test_image_free (&scene);
  return test_finish ();
}
