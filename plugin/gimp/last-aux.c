/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/last-aux.h"

/* Within the image a tattoo, which in a duplicate of the image leads to the duplicate's layer; in
 * another image an ID. The one not used is 0. */
typedef struct
{
  guint32 tattoo;
  gint32 id;
} Record;

static char *
parasite_name (const char *tool)
{
  return g_strconcat ("edgewise-", tool, "-last-aux", NULL);
}

void
ew_last_aux_remember (GimpImage *image, const char *tool, GimpDrawable *aux)
{
  g_autofree char *name = parasite_name (tool);
  GimpItem *item = GIMP_ITEM (aux);
  Record record = { 0 };

  if (item && gimp_item_get_image (item) == image)
    record.tattoo = gimp_item_get_tattoo (item);
  else if (item)
    record.id = gimp_item_get_id (item);

  GimpParasite *parasite = gimp_parasite_new (name, 0, sizeof record, &record);

  gimp_image_attach_parasite (image, parasite);
  gimp_parasite_free (parasite);
}

static Record
read_record (GimpImage *image, const char *tool)
{
  g_autofree char *name = parasite_name (tool);
  GimpParasite *parasite = gimp_image_get_parasite (image, name);
  Record record = { 0 };
  guint32 size = 0;

  if (!parasite)
    return record;

  const Record *data = gimp_parasite_get_data (parasite, &size);

  if (size == sizeof record)
    record = *data;
  gimp_parasite_free (parasite);
  return record;
}

gboolean
ew_last_aux_recall (GimpImage *image, const char *tool, GimpDrawable **aux)
{
  const Record record = read_record (image, tool);

  *aux = NULL;
  if (record.tattoo)
    *aux = GIMP_DRAWABLE (gimp_image_get_layer_by_tattoo (image, record.tattoo));
  if (record.tattoo && !*aux)
    *aux = GIMP_DRAWABLE (gimp_image_get_channel_by_tattoo (image, record.tattoo));
  if (record.id && gimp_item_id_is_valid (record.id))
    *aux = gimp_drawable_get_by_id (record.id);
  return *aux || (!record.tattoo && !record.id);
}

gboolean
ew_last_run_exists (GimpImage *image, const char *tool)
{
  g_autofree char *name = parasite_name (tool);
  GimpParasite *parasite = gimp_image_get_parasite (image, name);
  const gboolean exists = parasite != NULL;

  g_clear_pointer (&parasite, gimp_parasite_free);
  return exists;
}
