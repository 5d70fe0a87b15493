/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The spatial Gaussian at a cost that does not grow with the radius: pixels are spread to the
 * nodes of a lattice, about 0.8 radii apart and anchored to the layer, and gathered from them.
 *
 * Node values are EwPlanes with x and y swapped, a plane for the weight and then one for each
 * filtered channel. Both directions are then sums of whole rows, which vectorise. */
#pragma once

#include "core/engines/expansion/kernels.h"
#include "core/engines/expansion/precision.h"

/* Ties a pixel to the nodes within `reach`, by exp (-falloff distance^2). */
typedef struct
{
  double reach, falloff;
} EwLink;

typedef struct
{
  double step;
  EwLink link[2]; /* by EwRole */
} EwLattice;

EwLattice ew_lattice (float radius, EwPrecision precision);

/* How far apart two pixels can be that share a node. */
int ew_lattice_reach (const EwLattice *lattice);

/* The nodes tied to some of `pixels`. */
EwRect ew_lattice_nodes (const EwLattice *lattice, EwRect pixels, EwRole role);

/* The floats that one term takes, and the values of term `index` in an array of such. */
size_t ew_nodes_size (const EwFilter *filter, EwRect nodes);
EwPlanes ew_nodes_view (const EwFilter *filter, EwRect nodes, float *array, int index);

/* Sets up the kernels' work, for any number of terms, in scratch memory. Both keep `in`. */
EwError ew_spreading_init (EwSpreading *spread, const EwLattice *lattice, const EwFilter *filter,
                           const EwPlanes *in, EwRect nodes, EwScratch *scratch);
EwError ew_gathering_init (EwGathering *gather, const EwLattice *lattice, const EwFilter *filter,
                           const EwPlanes *in, EwScratch *scratch);
