/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Refine Edge on a subject whose matte is known, small and at a size where it works on a reduced
 * copy. */
#include "core/tools/refine/refine.h"

#include "core/base/ramp.h"
#include "tests/core/support.h"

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

int
main (void)
{
  RUN (single_strands_come_back_at_any_size);
  RUN (a_large_cutout_is_the_same_in_pieces_and_has_no_green);
  return test_finish ();
}
