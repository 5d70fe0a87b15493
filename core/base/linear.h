/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Small systems of linear equations. */
#pragma once

/* Gaussian elimination for a symmetric, positive definite `matrix` of `n` rows, which needs no
 * pivots. Only its upper triangle is read, and is used up. `right` becomes the solution. */
void ew_solve_symmetric (int n, double *matrix, double *right);
