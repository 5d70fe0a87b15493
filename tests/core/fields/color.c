/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The color conversions at each SIMD level, against their formulas. */
#include <math.h>
#include <string.h>

#include "core/fields/curve.h"
#include "tests/core/support.h"

/* Not a whole number of vectors. */
enum
{
  PIXELS = 259,
  FLOATS = 4 * PIXELS
};

static void
lab_follows_its_formula (void)
{
  TestImage image = test_image_new (PIXELS, 3, 0);
  uint32_t state = 1;

  /* From below black to far above white. */
  for (int i = 0; i < 3 * FLOATS; i++)
    image.rgba[i] = 20 * powf (test_random (&state), 6) - 0.01f;

  const EwSource source = test_source (&image);
  EwField *field = ew_field_from_source (&source, source.extent, EW_MODEL_LAB);
  EwPlanes lab = test_fetch (ew_field_ref (field));
  EwPlanes back = test_fetch (ew_field_linear_from_lab (field, &ew_space_srgb));

  for (int i = 0; i < 3 * PIXELS; i++)
    {
      const int x = i % PIXELS, y = i / PIXELS;
      const float *pixel = test_pixel (&image, x, y);
      double wanted[3];

      test_to_lab (pixel, wanted);
      for (int c = 0; c < 3; c++)
        {
          CHECK (fabs (*ew_planes_at (&lab, c, x, y) - wanted[c]) < 3e-3, "Lab %g, not %g",
                 *ew_planes_at (&lab, c, x, y), wanted[c]);
          CHECK (fabsf (*ew_planes_at (&back, c, x, y) - pixel[c]) < 1e-4f, "%g came back as %g",
                 pixel[c], *ew_planes_at (&back, c, x, y));
        }
    }
  ew_planes_free (&lab);
  ew_planes_free (&back);
  test_image_free (&image);
}

static void
the_curve_follows_its_formula (void)
{
  float from[FLOATS], decoded[FLOATS], encoded[FLOATS];

  for (int i = 0; i < FLOATS; i++)
    from[i] = 3 * powf ((float)i / FLOATS, 3) - 0.01f;
  from[0] = INFINITY;
  from[1] = NAN;
  EW_SIMD_PICK (ew_curve_kernels)->decode (from, decoded, PIXELS);
  EW_SIMD_PICK (ew_curve_kernels)->encode (from, encoded, PIXELS);
  CHECK (isinf (decoded[0]) && isinf (encoded[0]), "infinity became finite");
  CHECK (isnan (decoded[1]) && isnan (encoded[1]), "NaN became a number");
  for (int i = 2; i < FLOATS; i++)
    {
      const double linear = i % 4 < 3 ? test_decode (from[i]) : from[i];
      const double perceptual = i % 4 < 3 ? test_encode (from[i]) : from[i];

      CHECK (fabs (decoded[i] - linear) <= 2e-6 * fabs (linear), "%g decodes to %g", from[i],
             decoded[i]);
      CHECK (fabs (encoded[i] - perceptual) <= 2e-6, "%g encodes to %g", from[i], encoded[i]);
    }
}

static void
every_byte_comes_back (void)
{
  for (int linear = 0; linear < 2; linear++)
    {
      uint8_t bytes[FLOATS], back[FLOATS];
      float floats[FLOATS], encoded[FLOATS];
      uint8_t *in_place = (uint8_t *)floats + (ptrdiff_t)3 * FLOATS;

      for (int i = 0; i < FLOATS; i++)
        in_place[i] = bytes[i] = (uint8_t)(i / 4 + 50 * (i % 4));
      EW_SIMD_PICK (ew_curve_kernels)->from_levels (in_place, 1, linear, floats, PIXELS);
      memcpy (encoded, floats, sizeof floats);
      if (linear)
        EW_SIMD_PICK (ew_curve_kernels)->encode (floats, encoded, PIXELS);
      EW_SIMD_PICK (ew_curve_kernels)->to_bytes (encoded, back, PIXELS);
      CHECK (memcmp (bytes, back, sizeof bytes) == 0, "bytes changed on the way");
      for (int i = 0; i < FLOATS; i++)
        {
          const double wanted
              = linear && i % 4 < 3 ? test_decode (bytes[i] / 255.0) : bytes[i] / 255.0;

          CHECK (fabs (floats[i] - wanted) <= 5e-6 * wanted, "%d became %g", bytes[i], floats[i]);
          CHECK (bytes[i] < 255 || floats[i] == 1, "white became %.9g", floats[i]);
        }
    }
}

static void
every_word_is_decoded (void)
{
  for (int start = 0; start < 2 * 65536; start += PIXELS)
    {
      const bool linear = start >= 65536;
      uint16_t words[FLOATS];
      float floats[FLOATS];

      for (int i = 0; i < FLOATS; i++)
        words[i] = (uint16_t)(start + i / 4 + 9001 * (i % 4));
      EW_SIMD_PICK (ew_curve_kernels)
          ->from_levels (memcpy (floats + FLOATS / 2, words, sizeof words), 2, linear, floats,
                         PIXELS);
      for (int i = 0; i < FLOATS; i++)
        {
          const double wanted
              = linear && i % 4 < 3 ? test_decode (words[i] / 65535.0) : words[i] / 65535.0;

          CHECK (fabs (floats[i] - wanted) <= 5e-6 * wanted, "%d became %g", words[i], floats[i]);
          CHECK (words[i] < 65535 || floats[i] == 1, "white became %.9g", floats[i]);
        }
    }
}

static void
bytes_are_clipped (void)
{
  const float floats[4] = { -1, 7, NAN, INFINITY };
  uint8_t bytes[4];

  EW_SIMD_PICK (ew_curve_kernels)->to_bytes (floats, bytes, 1);
  CHECK (memcmp (bytes, (uint8_t[]){ 0, 255, 0, 255 }, 4) == 0, "%d %d %d %d", bytes[0], bytes[1],
         bytes[2], bytes[3]);
}

int
main (void)
{
  for (EwSimdLevel level = EW_SIMD_PLAIN; level <= EW_SIMD_AVX512 && ew_simd_force (level); level++)
    {
      RUN (lab_follows_its_formula);
      RUN (the_curve_follows_its_formula);
      RUN (every_byte_comes_back);
      RUN (every_word_is_decoded);
      RUN (bytes_are_clipped);
    }
  return test_finish ();
}
