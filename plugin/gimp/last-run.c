/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/last-run.h"

#include "plugin/layers/parasite.h"

#define HANDOVER "edgewise-handover"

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

/* Frees `parasite`, which may be NULL. Leaves `data` alone unless it has that size. */
static void
take_data (GimpParasite *parasite, void *data, const guint32 wanted)
{
  guint32 size = 0;
  const void *found = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;

  if (found && size == wanted)
    memcpy (data, found, size);
  g_clear_pointer (&parasite, gimp_parasite_free);
}

gboolean
ew_last_aux_recall (GimpImage *image, const char *tool, GimpDrawable **aux)
{
  g_autofree char *name = parasite_name (tool);
  Record record = { 0 };

  take_data (gimp_image_get_parasite (image, name), &record, sizeof record);
  *aux = NULL;
  if (record.tattoo)
    *aux = GIMP_DRAWABLE (gimp_image_get_layer_by_tattoo (image, record.tattoo));
  if (record.tattoo && !*aux)
    *aux = GIMP_DRAWABLE (gimp_image_get_channel_by_tattoo (image, record.tattoo));
  if (record.id && gimp_item_id_is_valid (record.id))
    *aux = gimp_drawable_get_by_id (record.id);
  return *aux || (!record.tattoo && !record.id);
}

static char *
target_name (const char *tool)
{
  return g_strconcat ("edgewise-", tool, "-last-target", NULL);
}

void
ew_last_target_remember (const char *tool, GimpDrawable *target)
{
  g_autofree char *name = target_name (tool);
  const gint32 id = gimp_item_get_id (GIMP_ITEM (target));
  GimpParasite *parasite = gimp_parasite_new (name, 0, sizeof id, &id);

  gimp_attach_parasite (parasite);
  gimp_parasite_free (parasite);
}

GimpDrawable *
ew_last_target_recall (const char *tool)
{
  g_autofree char *name = target_name (tool);
  gint32 id = -1;

  take_data (gimp_get_parasite (name), &id, sizeof id);
  return gimp_item_id_is_valid (id) ? gimp_drawable_get_by_id (id) : NULL;
}

void
ew_handover_leave (const char *text)
{
  GimpParasite *parasite = gimp_parasite_new (HANDOVER, 0, strlen (text), text);

  gimp_attach_parasite (parasite);
  gimp_parasite_free (parasite);
}

char *
ew_handover_take (void)
{
  char *text = ew_parasite_take_text (gimp_get_parasite (HANDOVER));

  if (text)
    gimp_detach_parasite (HANDOVER);
  return text;
}
