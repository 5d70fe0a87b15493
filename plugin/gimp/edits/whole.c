/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/whole.h"

#define PNG_START "\x89PNG\r\n\x1a\n"

/* JPEG's markers follow a byte of 0xff. From FIRST_SEGMENT on, all but these carry their length. */
enum
{
  FIRST_SEGMENT = 0xc0,
  FIRST_RESTART = 0xd0,
  START = 0xd8,
  END = 0xd9,
  FILL = 0xff,
};

/* The end is not simply last: a thumbnail has its own, and phones append films and depth maps. */
static gboolean
jpeg_ends (const guint8 *bytes, const gsize size)
{
  for (gsize i = 2; i + 1 < size; i++)
    {
      const int marker = bytes[i] == FILL ? bytes[i + 1] : 0;

      if (marker == END)
        return TRUE;
      if (marker >= FIRST_SEGMENT && marker != FILL && (marker < FIRST_RESTART || marker > START)
          && i + 3 < size)
        i += 1 + 256 * (gsize)bytes[i + 2] + bytes[i + 3];
    }
  return FALSE;
}

/* A chunk has its length, its name, its data and a checksum. */
static gboolean
png_ends (const guint8 *bytes, const gsize size)
{
  guint32 length = 0;

  for (guint64 i = strlen (PNG_START); i + 12 <= size; i += 12 + (guint64)GUINT32_FROM_BE (length))
    {
      if (memcmp (bytes + i + 4, "IEND", 4) == 0)
        return TRUE;
      memcpy (&length, bytes + i, sizeof length);
    }
  return FALSE;
}

gboolean
ew_file_is_cut_short (GFile *file)
{
  g_autoptr (GBytes) contents = g_file_load_bytes (file, NULL, NULL, NULL);
  gsize size = 0;
  const guint8 *bytes = contents ? g_bytes_get_data (contents, &size) : NULL;

  if (size < strlen (PNG_START))
    return FALSE;
  if (memcmp (bytes, PNG_START, strlen (PNG_START)) == 0)
    return !png_ends (bytes, size);
  return bytes[0] == FILL && bytes[1] == START && !jpeg_ends (bytes, size);
}

/* Where the last of the pieces ends, which two tags list; 0 without them. */
static guint64
end_of (GimpMetadata *metadata, const char *starts_tag, const char *lengths_tag)
{
  GExiv2Metadata *tags = GEXIV2_METADATA (metadata);
  g_autofree char *starts = gexiv2_metadata_try_get_tag_string (tags, starts_tag, NULL);
  g_autofree char *lengths = gexiv2_metadata_try_get_tag_string (tags, lengths_tag, NULL);
  char *start = starts, *length = lengths;
  guint64 end = 0;

  for (const char *last = NULL; start && length && start != last;)
    {
      last = start;

      const guint64 own
          = g_ascii_strtoull (start, &start, 10) + g_ascii_strtoull (length, &length, 10);

      end = MAX (end, own);
    }
  return end;
}

gboolean
ew_tiff_is_cut_short (GFile *file, GimpImage *image)
{
  g_autoptr (GimpMetadata) metadata = gimp_image_get_metadata (image);
  g_autoptr (GFileInfo) info = g_file_query_info (file, G_FILE_ATTRIBUTE_STANDARD_SIZE,
                                                  G_FILE_QUERY_INFO_NONE, NULL, NULL);

  if (!metadata || !info)
    return FALSE;

  const guint64 size = g_file_info_get_size (info);

  return end_of (metadata, "Exif.Image.StripOffsets", "Exif.Image.StripByteCounts") > size
         || end_of (metadata, "Exif.Image.TileOffsets", "Exif.Image.TileByteCounts") > size;
}
