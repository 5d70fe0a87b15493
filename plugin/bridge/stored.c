/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/bridge/stored.h"

#include "core/masks/strokes/stroke-file.h"
#include "plugin/bridge/masks/text.h"

static void
free_masks (void *masks)
{
  ew_masks_free (masks);
}

GBytes *
ew_stored_wrap (const EwStoredFormat format, void *attachment)
{
  if (!attachment)
    return NULL;
  if (format == EW_STORED_MASKS)
    return g_bytes_new_with_free_func (attachment, sizeof (EwMasks), free_masks, attachment);
  return g_bytes_new_with_free_func (
      attachment, sizeof (EwStrokes) + ((EwStrokes *)attachment)->count * sizeof (EwDab), free,
      attachment);
}

static EwError
read_strokes (const char *text, const EwLikeness *layer, const EwRect area, GBytes **attachment)
{
  EwStrokes *strokes = NULL;
  gsize size = 0;
  bool sure = true;
  g_autofree guint8 *bytes = g_base64_decode (text, &size);

  EW_TRY (ew_strokes_read (bytes, size, layer, &strokes, &sure));
  for (int i = 0; i < strokes->count; i++)
    strokes->dabs[i] = ew_dab_move (strokes->dabs[i], (float)-area.x, (float)-area.y);
  *attachment = ew_stored_wrap (EW_STORED_STROKES, strokes);
  return NULL;
}

static bool
is_same_picture (const EwLikeness *a, const EwLikeness *b)
{
  return a->width == b->width && a->height == b->height
         && memcmp (a->gray, b->gray, ew_rect_area (ew_likeness_grid (a->width, a->height))) == 0;
}

/* Masks that cannot be placed are stretched over the layer, where they can be put right. */
static EwError
read_masks (const char *text, const EwLikeness *layer, const EwRect area, GBytes **attachment)
{
  EwLikeness then = { .width = area.width, .height = area.height };
  EwPlacement placement = { { 1, 0, -area.x, 0, 1, -area.y } };
  g_autofree char *problem = NULL;
  bool has_likeness = false;
  EwMasks *masks = ew_masks_from_text (text, &then, &has_likeness, &problem);
  g_autoptr (GBytes) bytes = ew_stored_wrap (EW_STORED_MASKS, masks);

  if (!masks)
    return g_intern_string (problem);
  if (has_likeness && !(layer && is_same_picture (&then, layer)))
    {
      masks->is_astray = layer && !ew_likeness_place (&then, layer, &placement);
      EW_TRY (ew_masks_move (masks, &placement));
    }
  *attachment = g_steal_pointer (&bytes);
  return NULL;
}

static EwError
read_text (const EwStoredFormat format, const char *text, const EwLikeness *layer,
           const EwRect area, GBytes **attachment)
{
  *attachment = NULL;
  if (ew_stored_is_empty (text))
    return NULL;
  return (format == EW_STORED_MASKS ? read_masks : read_strokes) (text, layer, area, attachment);
}

EwError
ew_stored_read (const EwStoredFormat format, const char *text, const EwLikeness *layer,
                GBytes **attachment)
{
  return read_text (format, text, layer, (EwRect){ 0, 0, layer->width, layer->height }, attachment);
}

EwError
ew_stored_read_part (const EwStoredFormat format, const char *text, const EwRect area,
                     GBytes **attachment)
{
  return read_text (format, text, NULL, area, attachment);
}

static EwError
write_strokes (const EwStrokes *strokes, const EwLikeness *layer, char **text)
{
  guint8 *bytes = NULL;
  size_t size = 0;

  if (strokes->count == 0)
    return NULL;
  EW_TRY (ew_strokes_write (strokes, layer, &bytes, &size));
  *text = g_base64_encode (bytes, size);
  free (bytes);
  return NULL;
}

EwError
ew_stored_write (const EwStoredFormat format, GBytes *attachment, const EwLikeness *layer,
                 char **text)
{
  *text = NULL;
  if (!attachment)
    return NULL;
  if (format == EW_STORED_STROKES)
    return write_strokes (g_bytes_get_data (attachment, NULL), layer, text);
  *text = ew_masks_to_text (g_bytes_get_data (attachment, NULL), layer);
  return *text ? NULL : ew_error_memory;
}
