/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/align/fit.h"

#include "core/base/linear.h"

#include <math.h>
#include <string.h>

#define TERMS 8

/* Rounds of least squares, each with less weight on the votes that the last one contradicts. */
#define CAMERA_ROUNDS 5
#define LOCAL_ROUNDS 3

/* A node hears the squares this far away, and is expected to move by this many pixels. */
#define LOCAL_REACH 4
#define LOCAL_SPREAD 0.3

/* How many pixels each term is expected to move the picture's edge. Shear and keystone are held
 * back, or a small subject on a blank ground would let them run wild. */
static const double spread[TERMS] = { 4, 4, 1, 2, 0.2, 0.2, 0.2, 0.2 };

/* The displacement for each term at `x`, `y`, counted in squares. */
static void
camera_terms (const EwMesh *mesh, const double x, const double y, double terms[2][TERMS])
{
  const int columns = mesh->nodes.rect.width - 1, rows = mesh->nodes.rect.height - 1;
  const double u = (2 * x - columns) / ew_max (columns, rows);
  const double v = (2 * y - rows) / ew_max (columns, rows);
  const double across[TERMS] = { 1, 0, u, -v, u, v, u * u, u * v };
  const double down[TERMS] = { 0, 1, v, u, -v, u, u * v, v * v };

  for (int i = 0; i < TERMS; i++)
    {
      terms[0][i] = across[i];
      terms[1][i] = down[i];
    }
}

static void
camera_shift (double terms[2][TERMS], const double motion[TERMS], double shift[2])
{
  shift[0] = shift[1] = 0;
  for (int i = 0; i < TERMS; i++)
    {
      shift[0] += terms[0][i] * motion[i];
      shift[1] += terms[1][i] * motion[i];
    }
}

static void
remaining_pull (const EwVote *vote, const double shift[2], double pull[2])
{
  const float *p = vote->precision;

  pull[0] = vote->pull[0] - (p[0] * shift[0] + p[1] * shift[1]);
  pull[1] = vote->pull[1] - (p[1] * shift[0] + p[2] * shift[1]);
}

/* A Cauchy weight, by how many standard deviations the vote is from `shift`. Flash shadows make
 * edges of their own, whose votes are confident and wrong. */
static double
credit (const EwVote *vote, const double shift[2])
{
  double pull[2];

  remaining_pull (vote, shift, pull);
  return 1
         / (1
            + (pull[0] * pull[0] + pull[1] * pull[1])
                  / (2 * (vote->precision[0] + vote->precision[2])));
}

static bool
is_blank (const EwVote *vote)
{
  return vote->precision[0] + vote->precision[2] < 1e-6f;
}

static void
improve_motion (const EwVote *vote, const EwMesh *mesh, const bool first, double motion[TERMS])
{
  double matrix[TERMS][TERMS] = { { 0 } }, right[TERMS] = { 0 };

  for (int i = 0; i < TERMS; i++)
    matrix[i][i] = 1 / (spread[i] * spread[i]);
  for (int y = 0; y < mesh->nodes.rect.height - 1; y++)
    for (int x = 0; x < mesh->nodes.rect.width - 1; x++, vote++)
      {
        const float *p = vote->precision;
        double terms[2][TERMS], shift[2];

        if (is_blank (vote))
          continue;
        camera_terms (mesh, x + 0.5, y + 0.5, terms);
        camera_shift (terms, motion, shift);

        const double weight = first ? 1 : credit (vote, shift);

        for (int i = 0; i < TERMS; i++)
          {
            const double across = weight * (p[0] * terms[0][i] + p[1] * terms[1][i]);
            const double down = weight * (p[1] * terms[0][i] + p[2] * terms[1][i]);

            for (int j = i; j < TERMS; j++)
              matrix[i][j] += across * terms[0][j] + down * terms[1][j];
            right[i] += weight * (vote->pull[0] * terms[0][i] + vote->pull[1] * terms[1][i]);
          }
      }
  ew_solve_symmetric (TERMS, (double *)matrix, right);
  memcpy (motion, right, sizeof right);
}

static void
move_node (const EwMesh *mesh, const int x, const int y, const double shift[2])
{
  for (int axis = 0; axis < 2; axis++)
    *ew_planes_at (&mesh->nodes, axis, x, y) += (float)shift[axis];
}

void
ew_fit_camera (EwVote *votes, const EwMesh *mesh)
{
  const int columns = mesh->nodes.rect.width - 1, rows = mesh->nodes.rect.height - 1;
  double motion[TERMS] = { 0 }, terms[2][TERMS], shift[2], pull[2];

  for (int round = 0; round < CAMERA_ROUNDS; round++)
    improve_motion (votes, mesh, round == 0, motion);
  for (int y = 0; y <= rows; y++)
    for (int x = 0; x <= columns; x++)
      {
        camera_terms (mesh, x, y, terms);
        camera_shift (terms, motion, shift);
        move_node (mesh, x, y, shift);
        if (x == columns || y == rows)
          continue;
        camera_terms (mesh, x + 0.5, y + 0.5, terms);
        camera_shift (terms, motion, shift);
        remaining_pull (votes, shift, pull);
        votes->pull[0] = (float)pull[0];
        votes->pull[1] = (float)pull[1];
        votes++;
      }
}

/* Falls from 1 at a node to 0 just beyond LOCAL_REACH squares. */
static double
nearness (const int square, const int node)
{
  const double distance = (square + 0.5 - node) / LOCAL_REACH;

  return (1 - distance * distance) * (1 - distance * distance);
}

static void
improve_node (const EwVote *votes, const EwRect squares, const int x, const int y, double shift[2])
{
  const EwRect around
      = ew_rect_intersect (ew_rect_grow ((EwRect){ x, y, 0, 0 }, LOCAL_REACH), squares);
  const double prior = 1 / (LOCAL_SPREAD * LOCAL_SPREAD);
  double p[3] = { prior, 0, prior }, pull[2] = { 0, 0 };

  for (int j = around.y; j < ew_rect_bottom (around); j++)
    for (int i = around.x; i < ew_rect_right (around); i++)
      {
        const EwVote *vote = &votes[(ptrdiff_t)j * squares.width + i];

        if (is_blank (vote))
          continue;

        const double weight = nearness (i, x) * nearness (j, y) * credit (vote, shift);

        for (int k = 0; k < 3; k++)
          p[k] += weight * vote->precision[k];
        for (int k = 0; k < 2; k++)
          pull[k] += weight * vote->pull[k];
      }

  const double determinant = p[0] * p[2] - p[1] * p[1];

  shift[0] = (p[2] * pull[0] - p[1] * pull[1]) / determinant;
  shift[1] = (p[0] * pull[1] - p[1] * pull[0]) / determinant;
}

void
ew_fit_local (const EwVote *votes, const EwMesh *mesh)
{
  const EwRect squares = { 0, 0, mesh->nodes.rect.width - 1, mesh->nodes.rect.height - 1 };

  for (int y = 0; y <= squares.height; y++)
    for (int x = 0; x <= squares.width; x++)
      {
        double shift[2] = { 0, 0 };

        for (int round = 0; round < LOCAL_ROUNDS; round++)
          improve_node (votes, squares, x, y, shift);
        move_node (mesh, x, y, shift);
      }
}
