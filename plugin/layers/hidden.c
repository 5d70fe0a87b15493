/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/hidden.h"

#include <string.h>

#include "plugin/layers/parasite.h"

/* It holds the name of a temporary procedure, which GIMP removes when its plug-in ends. */
#define PARASITE "edgewise-hidden"

static GimpValueArray *
do_nothing (GimpProcedure *procedure, GimpProcedureConfig *config G_GNUC_UNUSED,
            void *data G_GNUC_UNUSED)
{
  return gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
}

static const char *
own_name (void)
{
  static char *name;

  if (name)
    return name;
  name = gimp_pdb_temp_procedure_name (gimp_get_pdb ());

  g_autoptr (GimpProcedure) procedure = gimp_procedure_new (
      gimp_get_plug_in (), name, GIMP_PDB_PROC_TYPE_TEMPORARY, do_nothing, NULL, NULL);

  gimp_plug_in_add_temp_procedure (gimp_get_plug_in (), procedure);
  return name;
}

/* NULL for an ordinary image. */
static char *
owner_of (GimpImage *image)
{
  return ew_parasite_take_text (gimp_image_get_parasite (image, PARASITE));
}

void
ew_hidden_image_mark (GimpImage *image)
{
  GimpParasite *parasite = gimp_parasite_new (PARASITE, 0, strlen (own_name ()), own_name ());

  gimp_image_attach_parasite (image, parasite);
  gimp_parasite_free (parasite);
}

void
ew_hidden_image_release (GimpImage *image)
{
  gimp_image_detach_parasite (image, PARASITE);
  gimp_image_undo_enable (image);
}

GimpImage *
ew_hidden_image_new (GimpImage *like, const int width, const int height,
                     const GimpImageBaseType type, const GimpPrecision precision)
{
  g_autoptr (GimpColorProfile) profile
      = type == gimp_image_get_base_type (like) ? gimp_image_get_color_profile (like) : NULL;
  GimpImage *image = gimp_image_new_with_precision (width, height, type, precision);

  if (!image)
    return NULL;
  gimp_image_undo_disable (image);
  ew_hidden_image_mark (image);
  if (profile)
    gimp_image_set_color_profile (image, profile);
  return image;
}

GimpImage *
ew_layer_set_aside (GimpDrawable *drawable, GimpLayer **copy)
{
  GimpImage *home = gimp_item_get_image (GIMP_ITEM (drawable));
  GimpImage *image = home ? ew_hidden_image_new (home, 1, 1, gimp_image_get_base_type (home),
                                                 gimp_image_get_precision (home))
                          : NULL;

  *copy = image ? gimp_layer_new_from_drawable (drawable, image) : NULL;
  if (*copy)
    gimp_image_insert_layer (image, *copy, NULL, 0);
  return image;
}

void
ew_hidden_delete (GimpDrawable *drawable)
{
  if (drawable && gimp_item_is_valid (GIMP_ITEM (drawable)))
    gimp_image_delete (gimp_item_get_image (GIMP_ITEM (drawable)));
}

void
ew_hidden_images_sweep (void)
{
  g_autofree GimpImage **images = gimp_get_images ();

  for (int i = 0; images && images[i]; i++)
    {
      g_autofree char *owner = owner_of (images[i]);

      /* GIMP refuses if the user has given it a window. */
      if (owner && !gimp_pdb_procedure_exists (gimp_get_pdb (), owner))
        gimp_image_delete (images[i]);
    }
}

GimpImage **
ew_user_images (void)
{
  g_autofree GimpImage **images = gimp_get_images ();
  GPtrArray *kept = g_ptr_array_new ();

  for (int i = 0; images && images[i]; i++)
    {
      g_autofree char *owner = owner_of (images[i]);

      if (!owner)
        g_ptr_array_add (kept, images[i]);
    }
  g_ptr_array_add (kept, NULL);
  return (GimpImage **)g_ptr_array_free (kept, FALSE);
}
