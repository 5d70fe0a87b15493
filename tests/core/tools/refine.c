/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Refine Edge on a subject whose matte is known, small and at a size where it works on a reduced
 * copy. */
#include "core/tools/refine/refine.h"

#include "core/base/ramp.h"
#include "core/masks/strokes/strokes.h"
#include "tests/core/support.h"

#include <string.h>

static const EwRect sizes[] = { { 0, 0, 400, 300 }, { 0, 0, 1900, 1300 } };

typedef struct
{
  TestImage photo, matte, rough;
} Subject;

static void
set_gray (const TestImage *image, const int x, const int y, const float share)
{
  for (int c = 0; c < 3; c++)
    test_pixel (image, x, y)[c] = (float)test_decode (share);
}

/* A ball of brown fur before green. The rough mask is a plain disc through the middle of the fur.
 */
static Subject
subject_new (const EwRect size)
{
  static const float fur[3] = { 0.7f, 0.45f, 0.25f }, lawn[3] = { 0.2f, 0.5f, 0.15f };
  const float radius = 0.3f * (float)size.height, length = 0.015f * (float)size.height;
  const Subject subject
      = { test_image_new (size.width, size.height, 0), test_image_new (size.width, size.height, 0),
          test_image_new (size.width, size.height, 0) };

  for (int y = 0; y < size.height; y++)
    for (int x = 0; x < size.width; x++)
      {
        const float across = (float)x - 0.5f * (float)size.width,
                    down = (float)y - 0.5f * (float)size.height;
        const float beyond = (hypotf (across, down) - radius) / length;
        const float strand = sinf (atan2f (down, across) * roundf (radius));
        const float share = ew_ramp (strand - beyond, -0.5f, 0.5f);

        for (int c = 0; c < 3; c++)
          test_pixel (&subject.photo, x, y)[c]
              = (float)test_decode (lawn[c] + share * (fur[c] - lawn[c]));
        set_gray (&subject.matte, x, y, share);
        set_gray (&subject.rough, x, y, beyond < 0);
      }
  return subject;
}

static void
subject_free (Subject *subject)
{
  test_image_free (&subject->photo);
  test_image_free (&subject->matte);
  test_image_free (&subject->rough);
}

static void
single_strands_come_back_at_any_size (void)
{
  for (int s = 0; s < 2; s++)
    {
      Subject subject = subject_new (sizes[s]);
      TestImage mask = test_render (&ew_tool_refine, &subject.photo, &subject.rough, "show=mask");
      const double before = test_psnr (&subject.rough, &subject.matte);
      const double after = test_psnr (&mask, &subject.matte);

      /* A tenth of the squared error. */
      CHECK (after > before + 10, "size %d: from %.1f to %.1f dB", s, before, after);
      test_image_free (&mask);
      subject_free (&subject);
    }
}

static void
a_large_cutout_is_the_same_in_pieces_and_has_no_green (void)
{
  Subject subject = subject_new (sizes[1]);
  TestImage whole = test_render (&ew_tool_refine, &subject.photo, &subject.rough, "show=cutout");
  TestImage pieced = test_render_pieces (&ew_tool_refine, &subject.photo, &subject.rough,
                                         "show=cutout", 333, 257);
  double green = 0, fringe = 0;

  CHECK (test_difference (&whole, &pieced) < 1e-5, "off by %g", test_difference (&whole, &pieced));
  for (const float *pixel = whole.rgba; pixel < whole.rgba + 4 * ew_rect_area (sizes[1]);
       pixel += 4)
    if (pixel[3] > 0.2f && pixel[3] < 0.8f)
      {
        fringe++;
        green += pixel[1] > pixel[0];
      }
  CHECK (fringe > 5000 && green < 0.01 * fringe, "%g of %g soft pixels are green", green, fringe);
  test_image_free (&whole);
  test_image_free (&pieced);
  subject_free (&subject);
}

static double
error_of (const TestImage *mask, const TestImage *truth)
{
  double sum = 0;

  for (size_t i = 0; i < (size_t)4 * mask->width * mask->height; i += 4)
    sum += fabs (test_encode (mask->rgba[i]) - test_encode (truth->rgba[i]));
  return sum;
}

static double
refined_error (const Subject *subject, const char *settings)
{
  TestImage mask = test_render (&ew_tool_refine, &subject->photo, &subject->rough, settings);
  const double error = error_of (&mask, &subject->matte);

  test_image_free (&mask);
  return error;
}

/* A dark box on a white table, with its shadow below it. */
static void
a_solid_outline_stands_and_the_user_can_overrule_the_guess (void)
{
  const EwRect box = { 100, 80, 200, 120 };
  Subject solid = { test_image_new (400, 300, 0.8f), test_image_new (400, 300, 0),
                    test_image_new (400, 300, 0) };
  Subject furry = subject_new (sizes[0]);

  for (int y = 0; y < 20; y++)
    test_paint (&solid.photo, (EwRect){ 100, 200 + y, 200, 1 }, 0, 2, 0.15f + 0.0325f * (float)y);
  test_paint (&solid.photo, box, 0, 2, 0.02f);
  test_paint (&solid.matte, box, 0, 2, 1);
  test_paint (&solid.rough, box, 0, 2, 1);

  /* In pixels for each pixel along the shadow. */
  const double found = refined_error (&solid, "") / 200,
               as_hair = refined_error (&solid, "edge=hair") / 200;

  CHECK (found < 0.5 && as_hair > 2 * found, "off by %.2f px, and by %.2f as hair", found, as_hair);
  CHECK (refined_error (&furry, "edge=solid") > 2 * refined_error (&furry, ""), "fur stays fur");
  subject_free (&solid);
  subject_free (&furry);
}

/* `image` in the top right corner of a large one, whose rest has the color of its first pixel. */
static TestImage
framed (const TestImage *image)
{
  const TestImage large = test_image_new (3000, 2000, 0);

  for (int y = 0; y < large.height; y++)
    for (int x = 0; x < large.width; x++)
      {
        const int column = x - (large.width - image->width);

        memcpy (test_pixel (&large, x, y),
                column >= 0 && y < image->height ? test_pixel (image, column, y) : image->rgba,
                sizeof (float[4]));
      }
  return large;
}

static void
a_small_subject_does_as_well_in_a_large_frame_and_with_any_width (void)
{
  Subject alone = subject_new (sizes[0]);
  Subject within = { framed (&alone.photo), framed (&alone.matte), framed (&alone.rough) };
  const double rough = error_of (&alone.rough, &alone.matte), best = refined_error (&alone, "");
  const double large = refined_error (&within, ""), wide = refined_error (&alone, "width=500");

  CHECK (large < 1.1 * best, "off by %.0f alone, and by %.0f in the frame", best, large);
  CHECK (wide < rough, "off by %.0f at the largest width; it was %.0f", wide, rough);
  subject_free (&alone);
  subject_free (&within);
}

static TestImage
with_strokes (EwSession *session, const Subject *subject, EwStrokes *strokes, const int count)
{
  TestImage mask = test_image_copy (&subject->photo);
  const EwSink sink = test_sink (&mask);
  double values[EW_MAX_PARAMS];

  strokes->count = strokes->settled = count;
  test_settings (&ew_tool_refine, "", values);
  ew_session_attach (session, strokes);
  test_must (ew_session_configure (session, values, NULL));
  test_must (ew_session_render (session, sizes[0], &sink, NULL));
  return mask;
}

static void
strokes_change_only_their_area_and_give_the_same_one_by_one (void)
{
  static const EwDab dabs[]
      = { { .x = 200, .y = 62, .radius = 15, .flags = EW_DAB_STARTS | EW_DAB_EXCLUDES },
          { .x = 215, .y = 60, .radius = 20, .flags = EW_DAB_STARTS | EW_DAB_OPENS },
          { .x = 8, .y = 8, .radius = 5, .flags = EW_DAB_STARTS } };
  Subject subject = subject_new (sizes[0]);
  const EwSource photo = test_source (&subject.photo), rough = test_source (&subject.rough);
  EwSession *painted = test_need (ew_session_new (&ew_tool_refine, &photo, &rough, 1));
  EwStrokes *strokes = test_need (malloc (sizeof *strokes + sizeof dabs));

  memcpy (strokes->dabs, dabs, sizeof dabs);

  TestImage plain = with_strokes (painted, &subject, strokes, 0);

  /* The last step takes two strokes back. */
  for (int step = 1; step <= 4; step++)
    {
      const int count = step < 4 ? step : 1;
      EwSession *fresh = test_need (ew_session_new (&ew_tool_refine, &photo, &rough, 1));
      TestImage stepped = with_strokes (painted, &subject, strokes, count);
      TestImage at_once = with_strokes (fresh, &subject, strokes, count);

      CHECK (test_difference (&stepped, &at_once) == 0, "step %d differs", step);
      CHECK (test_pixel (&stepped, 190, 68)[0] == 0
                 && test_pixel (&stepped, 8, 8)[0] == (count > 2),
             "step %d: a stroke is lost", step);
      for (int y = 120; count <= 2 && y < plain.height; y++)
        for (int x = 0; x < plain.width; x++)
          CHECK (test_pixel (&stepped, x, y)[0] == test_pixel (&plain, x, y)[0],
                 "step %d reaches as far as %d, %d", step, x, y);
      test_image_free (&stepped);
      test_image_free (&at_once);
      ew_session_free (fresh);
    }
  test_image_free (&plain);
  ew_session_free (painted);
  free (strokes);
  subject_free (&subject);
}

static void
a_finished_mask_stays_to_the_pixel_at_any_size (void)
{
  for (int s = 0; s < 2; s++)
    {
      Subject subject = subject_new (sizes[s]);
      TestImage mask = test_render (&ew_tool_refine, &subject.photo, &subject.matte, "edge=kept");

      CHECK (test_difference (&mask, &subject.matte) < 1e-4, "size %d: off by %g", s,
             test_difference (&mask, &subject.matte));
      test_image_free (&mask);
      subject_free (&subject);
    }
}

static void
show_mask (EwSession *session, const char *settings, const bool hurries, TestImage *mask)
{
  ew_session_hurry (session, hurries);
  test_show (session, &ew_tool_refine, settings, (EwRect){ 0, 0, mask->width, mask->height }, mask);
}

static void
a_hurried_width_is_near_and_is_put_right (void)
{
  Subject subject = subject_new (sizes[1]);
  const EwSource photo = test_source (&subject.photo), rough = test_source (&subject.rough);
  EwSession *session = test_need (ew_session_new (&ew_tool_refine, &photo, &rough, 1));
  TestImage wanted
      = test_render (&ew_tool_refine, &subject.photo, &subject.rough, "show=mask width=30");
  TestImage mask = test_image_copy (&wanted);

  show_mask (session, "show=mask width=28", false, &mask);
  show_mask (session, "show=mask width=30", true, &mask);
  CHECK (error_of (&mask, &wanted) > 0, "it did not hurry");
  CHECK (test_psnr (&mask, &subject.matte) > test_psnr (&subject.rough, &subject.matte) + 10,
         "%.1f dB in a hurry", test_psnr (&mask, &subject.matte));
  show_mask (session, "show=mask width=30", false, &mask);
  CHECK (error_of (&mask, &wanted) == 0, "off by %g afterwards", error_of (&mask, &wanted));
  ew_session_free (session);
  test_image_free (&mask);
  test_image_free (&wanted);
  subject_free (&subject);
}

int
main (void)
{
  RUN (a_finished_mask_stays_to_the_pixel_at_any_size);
  RUN (a_solid_outline_stands_and_the_user_can_overrule_the_guess);
  RUN (a_small_subject_does_as_well_in_a_large_frame_and_with_any_width);
  RUN (strokes_change_only_their_area_and_give_the_same_one_by_one);
  RUN (single_strands_come_back_at_any_size);
  RUN (a_large_cutout_is_the_same_in_pieces_and_has_no_green);
  RUN (a_hurried_width_is_near_and_is_put_right);
  return test_finish ();
}
