/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* gimp-console has no progress bar. Preloaded into the plug-in, this passes its reports to
 * progress.py instead. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <libgimp/gimp.h>

#define LISTENER "edgewise-test-progress"
/* In place of a fraction: the plug-in is about to change the image, or to have GIMP filter a layer.
 */
#define COMMIT (-1)
#define FILTER (-2)

static gboolean
relay (const double fraction)
{
  GimpPDB *pdb = gimp_get_pdb ();

  if (gimp_pdb_procedure_exists (pdb, LISTENER))
    gimp_value_array_unref (
        gimp_procedure_run (gimp_pdb_lookup_procedure (pdb, LISTENER), "fraction", fraction, NULL));
  return TRUE;
}

gboolean
gimp_progress_init (const char *message G_GNUC_UNUSED)
{
  return relay (0);
}

gboolean
gimp_progress_update (const double percentage)
{
  return relay (percentage);
}

gboolean
gimp_image_undo_group_start (GimpImage *image)
{
  GimpProcedure *real = gimp_pdb_lookup_procedure (gimp_get_pdb (), "gimp-image-undo-group-start");

  relay (COMMIT);
  gimp_value_array_unref (gimp_procedure_run (real, "image", image, NULL));
  return gimp_pdb_get_last_status (gimp_get_pdb ()) == GIMP_PDB_SUCCESS;
}

void
gimp_drawable_merge_filter (GimpDrawable *drawable, GimpDrawableFilter *filter)
{
  void (*real) (GimpDrawable *, GimpDrawableFilter *) = NULL;

  *(void **)&real = dlsym (RTLD_NEXT, "gimp_drawable_merge_filter");
  relay (FILTER);
  real (drawable, filter);
}
