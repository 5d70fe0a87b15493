/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lining the shots up, and telling when they do not belong together. */
#include <math.h>

#include "core/tools/flash/survey.h"
#include "tests/core/tools/flash/shots.h"

/* The RMS error of the mesh's nodes inside the picture, in pixels. */
static double
mesh_error (const int width, const int height, const Motion motion)
{
  Shots shots = shots_new (width, height, motion);
  const EwSource sources[2] = { test_source (&shots.ambient), test_source (&shots.flash) };
  EwLayer ambient = ew_layer_from_source (&sources[0]), flash = ew_layer_from_source (&sources[1]);
  EwJob job = { .host = test_host (2) };
  EwSurvey survey = { 0 };
  double sum = 0;

  test_must (ew_survey_make (&survey, &ambient, &flash, &job));
  ew_layer_clear (&ambient);
  ew_layer_clear (&flash);

  const EwMesh *mesh = &survey.motion.full;

  if (motion.x == 0 && motion.y == 0)
    CHECK (!mesh->nodes.plane[0], "a shot from a tripod is moved by %g px", survey.motion.shift);
  else
    test_need (mesh->nodes.plane[0]);

  const EwRect inner = mesh->nodes.plane[0] ? ew_rect_grow (mesh->nodes.rect, -1) : (EwRect){ 0 };

  for (int i = 0; i < (int)ew_rect_area (inner); i++)
    {
      const EwRect node = ew_rect_nth (inner, i);
      const EwRect at = ew_rect_from_cells (node, mesh->step);
      float expected[2];

      shots_displacement (&shots, motion, (float[]){ (float)at.x, (float)at.y }, expected);
      for (int axis = 0; axis < 2; axis++)
        sum += pow (*ew_planes_at (&mesh->nodes, axis, node.x, node.y) - expected[axis], 2);
    }
  ew_survey_clear (&survey);
  ew_job_clear (&job);
  shots_free (&shots);
  return sqrt (sum / fmax ((double)ew_rect_area (inner), 1));
}

static void
finds_shift_rotation_and_scale (void)
{
  static const Motion motions[] = {
    { 0, 0, 0, 0 },          { 0.4f, -0.6f, 0, 0 },   { -31.3f, 17.7f, 0, 0 },
    { 5.5f, 3.2f, 1.5f, 0 }, { -2, 4, -0.7f, 0.02f },
  };

  for (size_t i = 0; i < sizeof motions / sizeof *motions; i++)
    {
      const double error = mesh_error (320, 240, motions[i]);

      CHECK (error < 0.2, "motion %zu is off by %.2f px", i, error);
    }
}

static void
is_as_exact_from_a_reduced_copy (void)
{
  const double error = mesh_error (1001, 757, (Motion){ 6.3f, -4.6f, 0.4f, -0.005f });

  CHECK (error < 0.2, "off by %.2f px", error);
}

static void
a_moved_flash_shot_serves_as_well (void)
{
  const EwRect inner = { 16, 16, 224, 160 };
  Shots still = shots_new (256, 192, (Motion){ 0 });
  Shots moved = shots_new (256, 192, (Motion){ 4.5f, -3.3f, 0.5f, 0 });
  TestImage best = shots_render (&still, ""), aligned = shots_render (&moved, "");
  TestImage unaligned = shots_render (&moved, "align=0");
  const double target = shots_psnr (&best, &still.clean, inner);
  const double with = shots_psnr (&aligned, &still.clean, inner);
  const double without = shots_psnr (&unaligned, &still.clean, inner);
  EwFlashReport report;

  CHECK (with > target - 0.5, "%.1f dB moved, %.1f dB still", with, target);
  CHECK (without < with - 3, "%.1f dB without aligning, %.1f dB with", without, with);
  shots_notice (&moved.ambient, &moved.flash, &report);
  CHECK (fabsf (report.shift - 5.6f) < 0.3f, "reports %.2f px", report.shift);
  test_image_free (&best);
  test_image_free (&aligned);
  test_image_free (&unaligned);
  shots_free (&still);
  shots_free (&moved);
}

static void
says_what_is_wrong_with_a_pair (void)
{
  Shots shots = shots_new (256, 192, (Motion){ 2, 1, 0, 0 });
  TestImage other = test_image_scene (256, 192, 1);
  EwFlashReport report;

  CHECK (!shots_notice (&shots.ambient, &shots.flash, NULL), "a good pair gets a notice");
  CHECK (shots_notice (&shots.flash, &shots.ambient, NULL) == ew_flash_notice_swapped, "swapped");
  CHECK (shots_notice (&shots.ambient, &shots.ambient, NULL) == ew_flash_notice_same_picture,
         "a copy");
  CHECK (shots_notice (&shots.ambient, &other, &report) == ew_flash_notice_other_scene,
         "another scene");
  CHECK (report.shift == 0, "another scene is moved by %.1f px", report.shift);
  shots_scale (&other, (EwRect){ 0, 0, 256, 192 }, 1, 0);
  CHECK (shots_notice (&shots.ambient, &other, NULL) == ew_flash_notice_no_overlap,
         "an empty layer");
  test_image_free (&other);
  shots_free (&shots);
}

int
main (void)
{
  RUN (finds_shift_rotation_and_scale);
  RUN (is_as_exact_from_a_reduced_copy);
  RUN (a_moved_flash_shot_serves_as_well);
  RUN (says_what_is_wrong_with_a_pair);
  return test_finish ();
}
