/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The curve is a correction g, in stops, to the profile's. Each match says
 *
 *   log2 bright + g (bright) - log2 dark - g (dark) = the pair's stops + the channel's tint
 *
 * which is linear in g's knots and in the stops, as in Debevec and Malik 1997. */
#include "core/tools/merge/response.h"

#include "core/base/linear.h"
#include "core/base/ramp.h"

#include <string.h>

enum
{
  BINS = 1536,
  LEVELS = EW_MAX_MATCHES / 6,
  KNOTS = 41,
  /* After the knots, each pair has three: red's tint, the stops, and blue's tint. */
  UNKNOWNS = KNOTS + 3 * (EW_MERGE_MAX_SHOTS - 1),
  TERMS = 6,
  ROUNDS = 4,
};

/* Weights beside a match's, which is at most 1. */
#define SMOOTHNESS 30.0
#define FIRM 1e6
#define FAINT 1e-4
#define SAME_BALANCE 0.3
/* A match that is off by this many stops counts half. */
#define OUTLIER 0.08
/* Pixels cannot tell a curve from a power of it. Between these two values the camera is taken to
 * span as many stops as the profile does. */
#define LOW_PIN 0.01f
#define HIGH_PIN 0.8f

typedef struct
{
  int index[TERMS];
  double factor[TERMS], right;
} Equation;

typedef struct
{
  double matrix[UNKNOWNS][UNKNOWNS], right[UNKNOWNS];
} System;

/* From 0 to 1, with room for a curve's toe and for its shoulder. */
static float
place_of (const float share)
{
  const float inside = ew_ramp (share, 0, 1);

  return 0.6f * sqrtf (sqrtf (inside)) + 0.4f * inside;
}

static float
share_at (const float place)
{
  float root = 1;

  /* Newton's method on the fourth root. */
  for (int step = 0; step < 8; step++)
    root -= (0.6f * root + 0.4f * root * root * root * root - place)
            / (0.6f + 1.6f * root * root * root);
  return root * root * root * root;
}

/* `below[side][bin]` is the number of pixels below that bin. */
static void
count_ranks (const EwPlanes shots[2], const int channel, const float white, int below[2][BINS + 2])
{
  for (int y = 0; y < shots->rect.height; y++)
    for (int x = 0; x < shots->rect.width; x++)
      if (*ew_planes_at (&shots[0], 3, x, y) > 0.9f && *ew_planes_at (&shots[1], 3, x, y) > 0.9f)
        for (int side = 0; side < 2; side++)
          {
            const float place = place_of (*ew_planes_at (&shots[side], channel, x, y) / white);

            below[side][1 + (int)(place * BINS)]++;
          }
  for (int side = 0; side < 2; side++)
    for (int bin = 1; bin < BINS + 2; bin++)
      below[side][bin] += below[side][bin - 1];
}

static float
share_of_rank (const int below[BINS + 2], const int rank)
{
  int bin = 0;

  while (below[bin + 1] <= rank)
    bin++;
  return share_at (((float)bin + (float)(rank - below[bin]) / (float)(below[bin + 1] - below[bin]))
                   / BINS);
}

void
ew_matches_find (EwMatches *matches, const EwPlanes shots[2], const float white)
{
  matches->count = 0;
  for (int channel = 0; channel < 3; channel++)
    {
      int below[2][BINS + 2] = { { 0 } };

      count_ranks (shots, channel, white, below);
      /* The middle pixel of each level of each shot, so that rare tones are heard too. */
      for (int i = 0; i < 2 * LEVELS; i++)
        {
          const int *level = &below[i % 2][(ptrdiff_t)(i / 2) * (BINS / LEVELS)];
          const int pixels = level[BINS / LEVELS] - level[0], rank = level[0] + pixels / 2;
          const float dark = pixels ? share_of_rank (below[0], rank) : 0;
          const float bright = pixels ? share_of_rank (below[1], rank) : 0;

          if (fminf (dark, bright) < EW_MERGE_DARKEST / 2
              || fmaxf (dark, bright) > EW_MERGE_BRIGHTEST)
            continue;
          matches->at[matches->count].channel = channel;
          matches->at[matches->count].value[0] = dark;
          matches->at[matches->count].value[1] = bright;
          matches->at[matches->count++].weight
              = fminf (sqrtf ((float)pixels * LEVELS / (float)below[0][BINS + 1]), 1) * dark
                / (dark + 3 * EW_MERGE_DARKEST);
        }
    }
}

/* Makes two terms of `equation`, from `term` on, `sign` times g (share). */
static void
set_curve_terms (Equation *equation, const int term, const float share, const double sign)
{
  const double at = place_of (share) * (KNOTS - 1);
  const int knot = ew_min ((int)at, KNOTS - 2);

  equation->index[term] = knot;
  equation->index[term + 1] = knot + 1;
  equation->factor[term] = sign * (1 - (at - knot));
  equation->factor[term + 1] = sign * (at - knot);
}

static double
misfit (const Equation *equation, const double *solution)
{
  double sum = -equation->right;

  for (int i = 0; i < TERMS; i++)
    sum += equation->factor[i] * solution[equation->index[i]];
  return sum;
}

static void
add (System *system, const Equation *equation, const double weight)
{
  for (int i = 0; i < TERMS; i++)
    {
      double *row = system->matrix[equation->index[i]];

      for (int j = 0; j < TERMS; j++)
        row[equation->index[j]] += weight * equation->factor[i] * equation->factor[j];
      system->right[equation->index[i]] += weight * equation->factor[i] * equation->right;
    }
}

static void
add_beliefs (System *system, const bool curve, const float *known, const int n_pairs)
{
  Equation pin = { 0 };

  for (int i = 0; i < UNKNOWNS; i++)
    add (system, &(Equation){ { i }, { 1 }, 0 }, i < KNOTS && !curve ? FIRM : FAINT);
  for (int i = 1; i < KNOTS - 1; i++)
    add (system, &(Equation){ { i - 1, i, i + 1 }, { 1, -2, 1 }, 0 }, SMOOTHNESS);
  for (int i = 0; i < 3 * n_pairs; i++)
    if (i % 3 != 1)
      add (system, &(Equation){ { KNOTS + i }, { 1 }, 0 }, SAME_BALANCE);
    else if (known)
      add (system, &(Equation){ { KNOTS + i }, { 1 }, known[i / 3] }, FIRM);
  set_curve_terms (&pin, 0, HIGH_PIN, 1);
  add (system, &pin, FIRM);
  set_curve_terms (&pin, 0, LOW_PIN, 1);
  add (system, &pin, known ? 0 : FIRM);
}

/* More light never gives a lower value. */
static void
fill_table (EwResponse *response, const double *knots)
{
  float light = INFINITY;

  for (int step = EW_RESPONSE_STEPS; step >= 0; step--)
    {
      const float root = (float)step / EW_RESPONSE_STEPS, share = fmaxf (root * root, 1e-9f);
      Equation at = { 0 };

      set_curve_terms (&at, 0, fmaxf (share, EW_MERGE_DARKEST / 4), 1);
      light = fminf (light, share * exp2f ((float)misfit (&at, knots)));
      response->gain[step] = light / share;
    }
}

void
ew_response_fit (EwResponse *response, const EwMatches *pairs, const int n_pairs, const bool curve,
                 const bool known, float *stops)
{
  double solution[UNKNOWNS] = { 0 };

  for (int round = 0; round < ROUNDS; round++)
    {
      System system = { 0 };

      add_beliefs (&system, curve, known ? stops : NULL, n_pairs);
      for (int pair = 0; pair < n_pairs; pair++)
        for (int i = 0; i < pairs[pair].count; i++)
          {
            const float *value = pairs[pair].at[i].value;
            const int own = KNOTS + 3 * pair, channel = pairs[pair].at[i].channel;
            Equation match = { { own + 1, own + channel },
                               { -1, channel == 1 ? 0 : -1 },
                               log2f (value[0] / value[1]) };

            set_curve_terms (&match, 2, value[0], -1);
            set_curve_terms (&match, 4, value[1], 1);

            const double off = round > 0 ? misfit (&match, solution) / OUTLIER : 0;

            add (&system, &match, pairs[pair].at[i].weight / (1 + off * off));
          }
      ew_solve_symmetric (UNKNOWNS, (double *)system.matrix, system.right);
      memcpy (solution, system.right, sizeof solution);
    }
  for (int pair = 0; pair < n_pairs; pair++)
    stops[pair] = (float)solution[KNOTS + 3 * pair + 1];
  fill_table (response, solution);
}
