/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/layers/kept-strokes.h"

#include "core/masks/strokes/stroke-file.h"
#include "plugin/bridge/stored.h"
#include "plugin/layers/related.h"
#include "plugin/layers/snapshot.h"

#define PARASITE "edgewise-brush-strokes"

/* A blank one where GIMP makes none. */
static void
get_likeness (GimpDrawable *photo, EwLikeness *likeness)
{
  const EwRect size = ew_drawable_extent (photo);

  if (!ew_snapshot_likeness (photo, likeness))
    *likeness = (EwLikeness){ .width = size.width, .height = size.height };
}

EwError
ew_kept_strokes_read (GimpDrawable *photo, EwStrokes **strokes, bool *sure)
{
  GimpParasite *parasite = gimp_item_get_parasite (GIMP_ITEM (photo), PARASITE);
  EwLikeness likeness;
  guint32 size = 0;

  *strokes = NULL;
  if (!parasite)
    return NULL;
  get_likeness (photo, &likeness);

  const guint8 *bytes = gimp_parasite_get_data (parasite, &size);
  const EwError error = ew_strokes_read (bytes, size, &likeness, strokes, sure);

  gimp_parasite_free (parasite);
  return error;
}

EwError
ew_kept_strokes_write (GimpDrawable *photo, const EwStrokes *strokes)
{
  EwLikeness likeness;
  guint8 *bytes = NULL;
  size_t size = 0;

  get_likeness (photo, &likeness);
  EW_TRY (ew_strokes_write (strokes, &likeness, &bytes, &size));

  GimpParasite *parasite = gimp_parasite_new (
      PARASITE, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, size, bytes);

  gimp_item_attach_parasite (GIMP_ITEM (photo), parasite);
  gimp_parasite_free (parasite);
  free (bytes);
  return NULL;
}

EwError
ew_kept_text_read (GimpDrawable *photo, const EwTool *tool, const char *text, GBytes **attachment)
{
  EwLikeness likeness;

  *attachment = NULL;
  if (ew_stored_is_empty (text))
    return NULL;
  get_likeness (photo, &likeness);
  return ew_stored_read (tool->stored.format, text, &likeness, attachment);
}

EwError
ew_kept_text_write (GimpDrawable *photo, const EwTool *tool, GBytes *attachment, char **text)
{
  EwLikeness likeness;

  *text = NULL;
  if (!attachment)
    return NULL;
  get_likeness (photo, &likeness);
  return ew_stored_write (tool->stored.format, attachment, &likeness, text);
}
