/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* gimp-console has no progress bar. Preloaded into the plug-in, this passes its reports to
 * progress.py instead. */
#include <libgimp/gimp.h>

#define LISTENER "edgewise-test-progress"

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
