/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Edges get no halo and no fringe, ramps no bands, and texture the gain that was asked for. */
#include <math.h>

#include "tests/core/tools/tone/light.h"

#include <stdio.h>

/* Added to the settings: every case runs with the released look, and with the one that the dialog
 * starts from. */
static const char *look;

enum
{
  WIDTH = 1000,
  HEIGHT = 6,
};

/* Replaces `stops` with what Tone makes of a picture whose every row they are. */
static void
tone_row (double stops[WIDTH], const char *settings)
{
  TestImage image = test_image_new (WIDTH, HEIGHT, 0);

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    set_stops (&image, i % WIDTH, i / WIDTH, stops[i % WIDTH]);

  char all[200];

  (void)snprintf (all, sizeof all, "%s %s", settings, look);

  TestImage result = tone (&image, all);

  for (int x = 0; x < WIDTH; x++)
    stops[x] = stops_at (&result, x, HEIGHT / 2);
  test_image_free (&image);
  test_image_free (&result);
}

static void
fill_edge (double stops[WIDTH], const double low, const double height, const double softness)
{
  for (int x = 0; x < WIDTH; x++)
    stops[x] = low + height / (1 + exp ((WIDTH / 2.0 - 0.5 - x) / softness));
}

/* How far a row that should only rise ever falls below its highest value so far. */
static double
reversal (const double stops[WIDTH])
{
  double highest = stops[0];
  double worst = 0;

  for (int x = 0; x < WIDTH; x++)
    {
      highest = fmax (highest, stops[x]);
      worst = fmax (worst, highest - stops[x]);
    }
  return worst;
}

static void
a_compressed_step_has_no_halo (void)
{
  double stops[WIDTH];
  double halo = 0;

  fill_edge (stops, -7, 6, 0.01);
  tone_row (stops, "contrast=0.4");
  for (int x = 0; x < WIDTH; x++)
    halo = fmax (halo, fabs (stops[x] - stops[x < WIDTH / 2 ? 0 : WIDTH - 1]));
  CHECK (halo < 0.005, "the halo is %.4f EV", halo);
  CHECK (fabs (stops[WIDTH - 1] - stops[0] - 2.4) < 0.01, "6 EV become %.3f",
         stops[WIDTH - 1] - stops[0]);
}

static void
soft_edges_are_not_reversed (void)
{
  static const char *const settings[]
      = { "detail=3", "contrast=0.4", "shadows=2 highlights=-1 detail=1.3", "detail=0" };
  static const double edges[][2] = { { 2, 1.5 }, { 3, 1.5 }, { 3, 5 }, { 3, 15 }, { 5, 1.5 } };

  for (size_t s = 0; s < sizeof settings / sizeof *settings; s++)
    for (size_t e = 0; e < sizeof edges / sizeof *edges; e++)
      {
        double stops[WIDTH];

        fill_edge (stops, -5.3, edges[e][0], edges[e][1]);
        tone_row (stops, settings[s]);
        CHECK (reversal (stops) <= 0.05, "%s, %g EV over %g px: falls by %.3f EV", settings[s],
               edges[e][0], edges[e][1], reversal (stops));
      }
}

static double
steepest (const double stops[WIDTH])
{
  double most = 0;

  for (int x = 1; x < WIDTH; x++)
    most = fmax (most, stops[x] - stops[x - 1]);
  return most / (stops[WIDTH - 1] - stops[0]);
}

static void
soft_edges_stay_soft (void)
{
  static const char *const settings[] = { "detail=0", "contrast=2" };

  for (int i = 0; i < 2; i++)
    {
      double stops[WIDTH];

      fill_edge (stops, -5.3, 5, 1.5);

      const double before = steepest (stops);

      tone_row (stops, settings[i]);
      CHECK (steepest (stops) < 1.5 * before && reversal (stops) <= 0.05,
             "%s: %.2f times as steep, falls by %.3f EV", settings[i], steepest (stops) / before,
             reversal (stops));
    }
}

static void
a_ramp_gets_no_bands (void)
{
  double stops[WIDTH];
  double worst = 0;

  for (int x = 0; x < WIDTH; x++)
    stops[x] = -8 + 0.008 * x;
  tone_row (stops, "detail=4");
  /* Near the borders the neighbors lie to one side, and the ramp is detail. */
  for (int x = 120; x < WIDTH - 120; x++)
    worst = fmax (worst, fabs (stops[x] - (-8 + 0.008 * x)));
  CHECK (worst < 0.002, "strays by %.4f EV", worst);
}

static double
texture_gain (const char *settings)
{
  double stops[WIDTH];
  double sum = 0;
  double total = 0;

  for (int x = 0; x < WIDTH; x++)
    stops[x] = -3 + 0.05 * sin (x);
  tone_row (stops, settings);
  for (int x = 1; x < WIDTH; x++)
    {
      const double step = 0.05 * (sin (x) - sin (x - 1));

      sum += step * (stops[x] - stops[x - 1]);
      total += step * step;
    }
  return sum / total;
}

static void
fine_texture_follows_the_detail_setting_alone (void)
{
  static const struct
  {
    const char *settings;
    double gain;
  } cases[] = { { "detail=3", 3 },     { "detail=0.5", 0.5 }, { "detail=0", 0 },
                { "contrast=0.3", 1 }, { "contrast=2", 1 },   { "shadows=2 highlights=-1", 1 } };

  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    {
      const double gain = texture_gain (cases[i].settings);

      CHECK (fabs (gain - cases[i].gain) < 0.08, "%s: the gain is %.3f", cases[i].settings, gain);
    }
}

int
main (void)
{
  for (int i = 0; i < 2; i++)
    {
      look = i ? "texture=1 roll-off=1" : "";
      RUN (a_compressed_step_has_no_halo);
      RUN (soft_edges_are_not_reversed);
      RUN (soft_edges_stay_soft);
      RUN (a_ramp_gets_no_bands);
      RUN (fine_texture_follows_the_detail_setting_alone);
    }
  return test_finish ();
}
