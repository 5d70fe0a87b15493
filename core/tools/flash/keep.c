/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/flash/keep.h"

#include "core/fields/store.h"

EwError
ew_field_compute (EwField *field, EwPlanes *planes, EwJob *job)
{
  if (!field)
    return ew_error_memory;

  EwError error = ew_planes_alloc (planes, ew_field_extent (field), field->channels);

  if (!error)
    {
      error = ew_field_fetch (field, planes, job);
      if (error)
        ew_planes_free (planes);
    }
  ew_field_unref (field);
  return error;
}

EwError
ew_field_keep (EwField *field, EwField **kept, EwJob *job)
{
  EwPlanes planes;

  EW_TRY (ew_field_compute (field, &planes, job));
  *kept = ew_field_from_planes (&planes);
  return *kept ? NULL : ew_error_memory;
}
