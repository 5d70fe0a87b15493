/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A Gaussian of deviation 1 as a raised cosine, which is a finite sum of waves:
 *
 *   cos (s / sqrt (order))^order = sum_m share_m cos (2 m s / sqrt (order))
 *
 * for m from -order / 2 to order / 2, with binomial shares. The order is even. */
#pragma once

/* The lowest order whose next peak is at least `period` away. The paper's N0 is that for twice the
 * range, where the cosine falls all the way. */
double ew_raised_cosine_order (double period);

/* The lowest m for which the waves beyond it, on both sides, add up to at most `error`. */
int ew_raised_cosine_last (double order, double error);

/* share_m / share_0 */
double ew_raised_cosine_share (double order, int m);
