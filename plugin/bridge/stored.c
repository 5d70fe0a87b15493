/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/bridge/stored.h"

#include "core/masks/strokes/stroke-file.h"

static EwError
read_strokes (const char *text, const EwLikeness *layer, const EwRect area, GBytes **attachment)
{
  EwStrokes *strokes = NULL;
  gsize size = 0;
  bool sure = true;

  *attachment = NULL;
  if (ew_stored_is_empty (text))
    return NULL;

  g_autofree guint8 *bytes = g_base64_decode (text, &size);

  EW_TRY (ew_strokes_read (bytes, size, layer, &strokes, &sure));
  for (int i = 0; i < strokes->count; i++)
    strokes->dabs[i] = ew_dab_move (strokes->dabs[i], (float)-area.x, (float)-area.y);
  *attachment = g_bytes_new_with_free_func (
      strokes, sizeof *strokes + strokes->count * sizeof (EwDab), free, strokes);
  return NULL;
}

EwError
ew_stored_read (const char *text, const EwLikeness *layer, GBytes **attachment)
{
  return read_strokes (text, layer, (EwRect){ 0 }, attachment);
}

EwError
ew_stored_read_part (const char *text, const EwRect area, GBytes **attachment)
{
  return read_strokes (text, NULL, area, attachment);
}

EwError
ew_stored_write (GBytes *attachment, const EwLikeness *layer, char **text)
{
  const EwStrokes *strokes = attachment ? g_bytes_get_data (attachment, NULL) : NULL;
  guint8 *bytes = NULL;
  size_t size = 0;

  *text = NULL;
  if (!strokes || strokes->count == 0)
    return NULL;
  EW_TRY (ew_strokes_write (strokes, layer, &bytes, &size));
  *text = g_base64_encode (bytes, size);
  free (bytes);
  return NULL;
}
