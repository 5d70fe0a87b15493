/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Moving a picture by a smoothly varying amount. */
#pragma once

#include "core/fields/field.h"

/* Displacements at the corners of squares that cover a picture, bilinear in between. */
typedef struct
{
  int step;       /* the side of a square, in pixels */
  EwPlanes nodes; /* two channels, x and y, in pixels */
} EwMesh;

/* A mesh that moves nothing. Free its nodes with ew_planes_free(). */
EwError ew_mesh_init (EwMesh *mesh, int width, int height, int step);

/* Makes `large` the mesh of the same picture at `factor` times the size. Its step must come out
 * whole. */
EwError ew_mesh_magnify (const EwMesh *mesh, double factor, EwMesh *large);

/* How surely the pixel at `x`, `y` is warped from within `extent`: 0 at its border, and 1 from
 * two pixels inside. Without nodes, 1. */
float ew_mesh_cover (const EwMesh *mesh, EwRect extent, int x, int y);

/* What a warp finds beyond its input's border. */
typedef enum
{
  EW_BORDER_EMPTY,
  EW_BORDER_REPEAT,
} EwBorder;

/* out(p) = input(p + mesh(p)), bicubic. The input has at most four channels, the last being a
 * weight as for ew_field_reduce(). The mesh's nodes must outlive the field; with none, it
 * is the input. */
EwField *ew_field_warp (EwField *input, const EwMesh *mesh, EwBorder border);
