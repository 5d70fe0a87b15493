/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/fields/cones.h"

#include "core/fields/kernels.h"

/* XYZ is relative to the white, D50. */
static const float from_xyz[9] = {
  0.86624729f,  0.26738444f,  -0.13363173f, //
  -0.70886361f, 1.67919567f,  0.02966794f,  //
  0.04583418f,  -0.08370705f, 1.03787287f,  //
};
static const float to_xyz[9] = {
  1.01986738f,  -0.15562952f, 0.13576215f, //
  0.43071364f,  0.52894987f,  0.04033650f, //
  -0.01030090f, 0.04953399f,  0.96076690f, //
};

const float ew_cone_luminance[3] = { 0.43071364f, 0.52894987f, 0.04033650f };

float
ew_cones_luminance (const float cones[3])
{
  return ew_cone_luminance[0] * cones[0] + ew_cone_luminance[1] * cones[1]
         + ew_cone_luminance[2] * cones[2];
}

EwSpace
ew_cones_space (void)
{
  EwSpace space = { 0 };

  for (ptrdiff_t i = 0; i < 9; i++)
    {
      const float *row = ew_space_srgb.to_xyz + i / 3 * 3;

      space.to_xyz[i] = to_xyz[i] * (row[0] + row[1] + row[2]);
    }
  return space;
}

void
ew_cones_from_lab (const EwPlanes *planes)
{
  EW_SIMD_PICK (ew_field_kernels)->from_lab (planes, from_xyz);
}

void
ew_cones_to_lab (const EwPlanes *planes)
{
  EW_SIMD_PICK (ew_field_kernels)->to_lab (planes, to_xyz);
}
