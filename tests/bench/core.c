/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Times the core on a file of 8-bit RGBA pixels, for core.py.
 *
 *   bench-core smooth FILE WIDTH HEIGHT THREADS SETTINGS   prints seconds, and rewrites the file
 *   bench-core gray FILE WIDTH HEIGHT THREADS              one float plane, beside memcpy()
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/fields/curve.h"
#include "core/tools/smooth/smooth.h"
#include "tests/bench/stopwatch.h"
#include "tests/core/support.h"

typedef struct
{
  EwRect extent;
  EwHost host;
  uint8_t *from, *to;
  const char *settings;
  EwPlanes gray, result;
} Run;

typedef struct
{
  EwField field;
  EwPlanes gray;
} GrayField;

static const EwFilter gray_filter = {
  .radius = 16, .threshold = 10, .guides = 1, .filter_guide = true, .quality = EW_QUALITY_NORMAL
};

static ptrdiff_t
offset_of (const Run *run, const int x, const int y)
{
  return 4 * ((ptrdiff_t)y * run->extent.width + x);
}

static void
read_bytes (const EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const Run *run = data;

  for (int y = 0; y < rect.height; y++)
    EW_SIMD_PICK (ew_curve_kernels)
        ->from_levels (run->from + offset_of (run, rect.x, rect.y + y), 1, encoding == EW_LINEAR,
                       rgba + (ptrdiff_t)4 * y * rect.width, rect.width);
}

static void
write_bytes (const EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  const Run *run = data;
  const EwCurveKernels *curve = EW_SIMD_PICK (ew_curve_kernels);
  float encoded[4 * EW_TILE];

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x += EW_TILE)
      {
        const float *from = rgba + 4 * ((ptrdiff_t)y * rect.width + x);
        const int count = ew_min (rect.width - x, EW_TILE);

        if (encoding == EW_LINEAR)
          curve->encode (from, encoded, count);
        curve->to_bytes (encoding == EW_LINEAR ? encoded : from,
                         run->to + offset_of (run, rect.x + x, rect.y + y), count);
      }
}

static void
smooth (void *data)
{
  const Run *run = data;
  const EwSource source = { run->extent, ew_space_srgb, read_bytes, data, { 0, 0, 0 } };
  EwSession *session = test_need (ew_session_new (&ew_tool_smooth, &source, NULL, 1));
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_smooth, run->settings, values);
  test_must (ew_session_configure (session, values, &run->host));
  test_must (ew_session_render (session, run->extent, &(EwSink){ write_bytes, data }, &run->host));
  ew_session_free (session);
}

static EwError
read_gray (const EwField *field, const EwPlanes *out, EwScratch *scratch)
{
  const EwPlanes weight = ew_planes_select (out, 1, 1);

  (void)scratch;
  ew_planes_copy (out, &((const GrayField *)field)->gray);
  ew_planes_fill (&weight, 1);
  return NULL;
}

static EwField *
gray_field (const Run *run)
{
  static const EwFieldClass klass = { .read = read_gray };
  GrayField *self = test_need (ew_field_new (&klass, sizeof *self, NULL, 0));

  self->field.width = run->extent.width;
  self->field.height = run->extent.height;
  self->field.channels = 2;
  self->gray = run->gray;
  return &self->field;
}

static EwError
keep_tile (const EwPlanes *tile, EwScratch *scratch, void *data)
{
  (void)scratch;
  ew_planes_copy (&((Run *)data)->result, tile);
  return NULL;
}

static void
filter_gray (void *data)
{
  const Run *run = data;
  EwField *field = test_need (ew_field_filter (gray_field (run), &gray_filter));
  EwJob job = { .host = run->host };

  test_must (ew_field_scan (field, run->extent, keep_tile, data, &job));
  ew_field_unref (field);
  ew_job_clear (&job);
}

static void
copy_gray (void *data)
{
  const Run *run = data;

  memcpy (run->result.plane[0], run->gray.plane[0],
          sizeof (float) * run->gray.stride * run->extent.height);
}

static double
gray_psnr (const Run *run)
{
  enum
  {
    POINTS = 500
  };
  EwPlanes input = test_fetch (gray_field (run));
  uint32_t state = 1;
  double squares = 0;

  for (int i = 0; i < POINTS; i++)
    {
      const int x = (int)((double)test_random (&state) * run->extent.width);
      const int y = (int)((double)test_random (&state) * run->extent.height);
      double wanted = 0;

      test_naive_at (&input, &gray_filter, x, y, &wanted);
      squares += pow ((*ew_planes_at (&run->result, 0, x, y) - wanted) / 100, 2);
    }
  ew_planes_free (&input);
  return -10 * log10 (squares / POINTS);
}

static void
race_gray (Run *run)
{
  test_must (ew_planes_alloc (&run->gray, run->extent, 1));
  test_must (ew_planes_alloc (&run->result, run->extent, 1));
  for (int y = 0; y < run->extent.height; y++)
    for (int x = 0; x < run->extent.width; x++)
      *ew_planes_at (&run->gray, 0, x, y) = (float)run->from[offset_of (run, x, y) + 1] / 2.55f;

  const double copy = best_time (copy_gray, run), filter = best_time (filter_gray, run);
  const double megapixels = (double)ew_rect_area (run->extent) / 1e6;

  printf (
      "One gray float plane of %.0f MP, radius 16: %.0f MP/s at %.1f dB, %.1f times the time of "
      "memcpy\n",
      megapixels, megapixels / filter, gray_psnr (run), filter / copy);
  ew_planes_free (&run->gray);
  ew_planes_free (&run->result);
}

int
main (const int argc, char **argv)
{
  if (argc < 6)
    return EXIT_FAILURE;

  Run run = { .extent = { 0, 0, (int)strtol (argv[3], NULL, 10), (int)strtol (argv[4], NULL, 10) },
              .host = test_host ((int)strtol (argv[5], NULL, 10)),
              .settings = argc > 6 ? argv[6] : "" };
  const size_t pixels = ew_rect_area (run.extent);
  FILE *file = test_need (fopen (argv[2], "r+b"));

  run.from = test_need (calloc (pixels + 1, 4));
  run.to = test_need (calloc (pixels + 1, 4));
  test_must (fread (run.from, 4, pixels, file) == pixels ? NULL : "The file is too short.");
  if (strcmp (argv[1], "gray") == 0)
    race_gray (&run);
  else
    {
      printf ("%g\n", best_time (smooth, &run));
      test_must (fseek (file, 0, SEEK_SET) == 0 && fwrite (run.to, 4, pixels, file) == pixels
                     ? NULL
                     : "The file cannot be written.");
    }
  free (run.from);
  free (run.to);
  return fclose (file) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
