/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Even Skin on drawn faces: sizes, spots and strokes. */
#include "core/tools/skin/skin.h"

#include "tests/core/support.h"

static const EwPose pose = { { 170, 190 }, 240, 0 };
static EwSkinReport report;

static TestImage
portrait (const float skin[3])
{
  TestImage image = test_image_new (350, 370, 0.4f);

  test_draw_face (&image, pose, skin);
  test_image_add_noise (&image, 0.008f, 1);
  return image;
}

static EwDab
dab_at (const EwPoint place, const float radius, const unsigned flags)
{
  return (EwDab){ place.x, place.y, radius, 0, 1, place.x, place.y, flags | EW_DAB_STARTS };
}

/* Also fills `report`. With one thread, it renders in narrow pieces. */
static TestImage
run (const TestImage *image, const char *settings, const EwDab *dabs, const int count,
     const int threads)
{
  const EwSource source = test_source (image);
  const EwHost host = test_host (threads);
  const int piece = threads == 1 ? 37 : image->width;
  EwSession *session = test_need (ew_session_new (&ew_tool_skin, &source, NULL, 1));
  EwStrokes *strokes = test_need (malloc (sizeof *strokes + count * sizeof *dabs));
  TestImage result = test_image_copy (image);
  const EwSink sink = test_sink (&result);
  double values[EW_MAX_PARAMS];

  strokes->count = strokes->settled = count;
  for (int i = 0; i < count; i++)
    strokes->dabs[i] = dabs[i];
  test_settings (&ew_tool_skin, settings, values);
  ew_session_attach (session, strokes);
  test_must (ew_session_configure (session, values, &host));
  for (int x = image->width - piece; x > -piece; x -= piece)
    test_must (ew_session_render (session, (EwRect){ x, 0, piece, image->height }, &sink, &host));
  ew_skin_report (ew_session_state (session), &report);
  ew_session_free (session);
  free (strokes);
  return result;
}

/* The mean and the deviation of the green's logarithm, in a square. */
static double
mean_at (const TestImage *image, const EwPoint place, const int half, double *deviation)
{
  const EwRect square = ew_rect_grow ((EwRect){ (int)place.x, (int)place.y, 1, 1 }, half);
  const int area = (int)ew_rect_area (square);
  double sum = 0, squares = 0;

  for (int i = 0; i < area; i++)
    {
      const double value
          = logf (test_pixel (image, ew_rect_nth (square, i).x, ew_rect_nth (square, i).y)[1]);

      sum += value / area;
      squares += value * value / area;
    }
  *deviation = sqrt (squares - sum * sum);
  return sum;
}

/* Frees `result`, and tells how much of the pimple is in it. */
static double
share_left (TestImage result, const TestImage *clean, const TestImage *spotted, const EwPoint place)
{
  double unused;
  const double wanted = mean_at (clean, place, 2, &unused);
  const double share = (mean_at (&result, place, 2, &unused) - wanted)
                       / (mean_at (spotted, place, 2, &unused) - wanted);

  test_image_free (&result);
  return fabs (share);
}

static void
spots_are_found_on_any_skin_and_can_be_spared (void)
{
  for (int dark = 0; dark < 2; dark++)
    {
      TestImage clean = portrait (dark ? test_dark_skin : test_light_skin),
                image = test_image_copy (&clean);
      const EwPoint place = test_draw_pimple (&image, pose, (EwPoint){ 0.26f, 0.08f });
      const EwDab spare = dab_at (place, 5, EW_DAB_HEALS | EW_DAB_EXCLUDES);

      CHECK (share_left (run (&image, "amount=0", NULL, 0, 2), &clean, &image, place) > 0.99,
             "it starts on");
      CHECK (share_left (run (&image, "amount=0 spots=0.5", NULL, 0, 2), &clean, &image, place)
                 < 0.15,
             "the pimple stays");
      CHECK (report.n_healed == 1 && ew_point_distance (report.spots->center, place) < 2,
             "%d are ringed", report.n_healed);
      CHECK (share_left (run (&image, "amount=0 spots=0.5", &spare, 1, 2), &clean, &image, place)
                     > 0.99
                 && report.n_spared == 1,
             "it is not spared");
      test_image_free (&clean);
      test_image_free (&image);
    }
}

static void
no_feature_is_taken_for_a_spot (void)
{
  TestImage image = test_image_new (350, 370, 0.4f);

  test_draw_face (&image, pose, test_light_skin);

  TestImage result = run (&image, "amount=0 spots=1", NULL, 0, 2);

  CHECK (report.n_searched == 1 && report.n_healed == 0 && test_difference (&image, &result) < 1e-3,
         "%d spots on %d faces", report.n_healed, report.n_searched);
  test_image_free (&image);
  test_image_free (&result);
}

static void
a_click_heals_with_pores_and_leaves_no_negative (void)
{
  TestImage clean = portrait (test_light_skin), image = test_image_copy (&clean);
  const EwPoint place = test_draw_pimple (&image, pose, (EwPoint){ -0.24f, 0.1f });
  const EwDab dabs[]
      = { dab_at (place, 9, EW_DAB_HEALS), dab_at (place, 9, EW_DAB_HEALS | EW_DAB_EXCLUDES) };
  TestImage result = run (&image, "amount=0", dabs, 1, 2);
  double pores, wanted;

  mean_at (&result, place, 4, &pores);
  mean_at (&clean, place, 4, &wanted);
  CHECK (pores > 0.75 * wanted && pores < 1.3 * wanted, "pores of %g for %g", pores, wanted);
  CHECK (share_left (result, &clean, &image, place) < 0.1, "the pimple stays");
  CHECK (share_left (run (&image, "amount=1", dabs, 1, 2), &clean, &image, place) < 0.1,
         "evening brings it back");
  CHECK (share_left (run (&image, "amount=0", dabs, 2, 2), &clean, &image, place) > 0.99,
         "a second click does not undo it");
  test_image_free (&clean);
  test_image_free (&image);
}

static void
a_drag_from_a_ring_heals_on_and_paint_stops_at_hair (void)
{
  TestImage image = portrait (test_light_skin);
  EwDab dabs[] = { dab_at ((EwPoint){ 100, 200 }, 6, EW_DAB_HEALS),
                   dab_at ((EwPoint){ 100, 202 }, 6, EW_DAB_HEALS | EW_DAB_EXCLUDES),
                   dab_at ((EwPoint){ 100, 210 }, 6, EW_DAB_HEALS | EW_DAB_EXCLUDES),
                   dab_at ((EwPoint){ 25, 340 }, 25, EW_DAB_PLAIN) };

  dabs[2].flags &= ~EW_DAB_STARTS;
  for (int y = 320; y < 360; y++)
    for (int x = 5; x < 45; x++)
      for (int c = 0; c < 3; c++)
        test_pixel (&image, x, y)[c] *= 1 + 0.6f * sinf ((float)x / 1.5f);

  TestImage mask = run (&image, "show=mask", dabs, 4, 2);

  CHECK (report.n_healed == 3, "%d are healed", report.n_healed);
  CHECK (*test_pixel (&mask, 25, 340) < 0.05f, "strands are painted");
  test_image_free (&image);
  test_image_free (&mask);
}

static void
paint_adds_to_the_mask_and_takes_from_it (void)
{
  const EwPoint wall = { 25, 340 }, cheek = ew_pose_to_picture (&pose, (EwPoint){ 0.25f, 0.1f });
  const EwDab dabs[] = { dab_at (wall, 20, 0), dab_at (cheek, 20, EW_DAB_EXCLUDES) };
  TestImage image = portrait (test_light_skin);

  for (int count = 0; count <= 2; count++)
    {
      TestImage mask = run (&image, "show=mask", dabs, count, 2);
      const float on_wall = *test_pixel (&mask, (int)wall.x, (int)wall.y),
                  on_cheek = *test_pixel (&mask, (int)cheek.x, (int)cheek.y);

      CHECK (fabsf (on_wall - (count > 0)) + fabsf (on_cheek - (count < 2)) < 0.1f,
             "%g and %g after %d", on_wall, on_cheek, count);
      test_image_free (&mask);
    }
  test_image_free (&image);
}

static void
each_face_has_its_size_in_any_pieces (void)
{
  TestImage image = test_image_new (520, 370, 0.4f);

  test_draw_face (&image, pose, test_light_skin);
  test_draw_face (&image, (EwPose){ { 420, 150 }, 90, 0 }, test_dark_skin);
  test_image_add_noise (&image, 0.008f, 1);
  test_draw_pimple (&image, pose, (EwPoint){ 0.26f, 0.08f });

  /* The last two reach over the border, and lie beyond it. */
  const EwDab dabs[]
      = { dab_at ((EwPoint){ 330, 300 }, 40, 0), dab_at ((EwPoint){ 2, 368 }, 12, EW_DAB_HEALS),
          dab_at ((EwPoint){ -50, 10 }, 12, EW_DAB_HEALS) };
  TestImage whole = run (&image, "spots=1 pores=0.5", dabs, 3, 2),
            pieces = run (&image, "spots=1 pores=0.5", dabs, 3, 1);

  CHECK (report.n_faces == 2 && fabsf (report.largest / report.smallest - 240.0f / 90) < 0.4f,
         "%d faces, sizes %g to %g", report.n_faces, report.smallest, report.largest);
  CHECK (test_difference (&whole, &pieces) == 0 && test_difference (&whole, &image) > 0.02,
         "the pieces differ by %g", test_difference (&whole, &pieces));
  test_image_free (&image);
  test_image_free (&whole);
  test_image_free (&pieces);
}

int
main (void)
{
  RUN (spots_are_found_on_any_skin_and_can_be_spared);
  RUN (no_feature_is_taken_for_a_spot);
  RUN (a_click_heals_with_pores_and_leaves_no_negative);
  RUN (a_drag_from_a_ring_heals_on_and_paint_stops_at_hair);
  RUN (paint_adds_to_the_mask_and_takes_from_it);
  RUN (each_face_has_its_size_in_any_pieces);
  return test_finish ();
}
