/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/export.h"

#include <math.h>

#include "plugin/bridge/translate.h"
#include "plugin/gimp/edits/whole.h"
#include "plugin/gimp/job/run.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/parasite.h"
#include "plugin/layers/related.h"

#define LARGEST_THUMBNAIL 1024

/* Those whose settings are worth giving. Any other is left to GIMP's defaults. */
static const struct
{
  const char *extension, *procedure;
} exporters[] = {
  { ".jpg", "file-jpeg-export" },   { ".jpeg", "file-jpeg-export" },
  { ".jpe", "file-jpeg-export" },   { ".png", "file-png-export" },
  { ".tif", "file-tiff-export" },   { ".tiff", "file-tiff-export" },
  { ".webp", "file-webp-export" },  { ".heic", "file-heif-export" },
  { ".heif", "file-heif-export" },  { ".avif", "file-heif-av1-export" },
  { ".jxl", "file-jpegxl-export" }, { ".exr", "file-exr-export" },
};

static const char *
exporter_for (const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);

  for (size_t i = 0; i < G_N_ELEMENTS (exporters); i++)
    if (g_str_has_suffix (lower, exporters[i].extension))
      return exporters[i].procedure;
  return NULL;
}

gboolean
ew_name_is_of_a_photo (const char *name)
{
  g_autofree char *type = g_content_type_guess (name, NULL, 0, NULL);
  g_autofree char *mime = g_content_type_get_mime_type (type);

  return exporter_for (name) || g_str_has_suffix (name, ".xcf")
         || (mime && g_str_has_prefix (mime, "image/"));
}

/* The sky and the faces are looked for in an upright photo. GIMP's own call for this follows a
 * preference, which may be to drop the orientation. */
static gboolean
turn_upright (GimpImage *image)
{
  /* By Exif's number, less 1: quarter turns clockwise, and then whether to flip it. */
  static const int ways[8][2]
      = { { 0, 0 }, { 0, 1 }, { 2, 0 }, { 2, 1 }, { 1, 1 }, { 1, 0 }, { 3, 1 }, { 3, 0 } };
  static const GimpRotationType turns[]
      = { GIMP_ROTATE_DEGREES90, GIMP_ROTATE_DEGREES180, GIMP_ROTATE_DEGREES270 };
  g_autoptr (GimpMetadata) metadata = gimp_image_get_metadata (image);
  const int number
      = metadata ? (int)gexiv2_metadata_try_get_orientation (GEXIV2_METADATA (metadata), NULL) : 0;

  if (number <= 1 || number > 8)
    return TRUE;

  const int *way = ways[number - 1];

  gexiv2_metadata_try_set_orientation (GEXIV2_METADATA (metadata), GEXIV2_ORIENTATION_NORMAL, NULL);
  return (way[0] == 0 || gimp_image_rotate (image, turns[way[0] - 1]))
         && (!way[1] || gimp_image_flip (image, GIMP_ORIENTATION_HORIZONTAL))
         && gimp_image_set_metadata (image, metadata);
}

/* GIMP opens a TIFF's small copies as further pages. They are told by the first page's shape. */
static void
remove_thumbnails (GimpImage *image)
{
  g_autofree GimpLayer **pages = gimp_image_get_layers (image);
  const gsize count = pages ? gimp_core_object_array_get_length ((GObject **)pages) : 0;

  if (count < 2)
    return;

  const EwRect photo = ew_drawable_bounds (GIMP_DRAWABLE (pages[count - 1]));

  for (gsize i = 0; i + 1 < count; i++)
    {
      const EwRect page = ew_drawable_bounds (GIMP_DRAWABLE (pages[i]));

      if (page.x == 0 && page.y == 0 && page.width != photo.width
          && MAX (page.width, page.height) <= LARGEST_THUMBNAIL
          && fabs ((double)page.width * photo.height / photo.width - page.height) < 2)
        gimp_image_remove_layer (image, pages[i]);
    }
  gimp_image_resize_to_layers (image);
}

/* GIMP gives its default one to an image that had none. */
static gboolean
has_own_comment (GimpImage *image)
{
  g_autofree char *comment
      = ew_parasite_take_text (gimp_image_get_parasite (image, "gimp-comment"));
  g_autofree char *usual = gimp_get_default_comment ();

  return comment && g_strcmp0 (comment, usual) != 0;
}

static void
set_exporter (GObject *config, GimpImage *image, const int quality)
{
  static const char *const kept[]
      = { "include-exif", "include-xmp", "include-iptc", "include-color-profile" };
  GObjectClass *klass = G_OBJECT_GET_CLASS (config);
  GParamSpec *spec = g_object_class_find_property (klass, "quality");

  for (size_t i = 0; i < G_N_ELEMENTS (kept); i++)
    if (g_object_class_find_property (klass, kept[i]))
      g_object_set (config, kept[i], TRUE, NULL);
  if (g_object_class_find_property (klass, "include-comment"))
    g_object_set (config, "include-comment", has_own_comment (image), NULL);
  if (G_IS_PARAM_SPEC_DOUBLE (spec))
    g_object_set (config, "quality", quality * G_PARAM_SPEC_DOUBLE (spec)->maximum / 100, NULL);
  else if (G_IS_PARAM_SPEC_INT (spec))
    g_object_set (config, "quality", quality, NULL);
}

static gboolean
has_linear_floats (GimpImage *image)
{
  const GimpPrecision precision = gimp_image_get_precision (image);

  return precision == GIMP_PRECISION_HALF_LINEAR || precision == GIMP_PRECISION_FLOAT_LINEAR
         || precision == GIMP_PRECISION_DOUBLE_LINEAR;
}

static gboolean
save (GimpImage *image, GFile *file, const int quality)
{
  g_autofree char *name = g_file_get_basename (file);
  const char *wanted = exporter_for (name);

  if (!wanted || !gimp_pdb_procedure_exists (gimp_get_pdb (), wanted))
    return gimp_file_save (GIMP_RUN_NONINTERACTIVE, image, file, NULL);

  /* GIMP would write linear light, which is nearly black where profiles are ignored. */
  if (g_str_equal (wanted, "file-png-export") && has_linear_floats (image)
      && !gimp_image_convert_precision (image, GIMP_PRECISION_U16_NON_LINEAR))
    return FALSE;

  GimpProcedure *procedure = gimp_pdb_lookup_procedure (gimp_get_pdb (), wanted);
  g_autoptr (GimpProcedureConfig) config = gimp_procedure_create_config (procedure);

  g_object_set (config, "run-mode", GIMP_RUN_NONINTERACTIVE, "image", image, "file", file, NULL);
  set_exporter (G_OBJECT (config), image, quality);
  gimp_value_array_unref (gimp_procedure_run_config (procedure, config));
  return gimp_pdb_get_last_status (gimp_get_pdb ()) == GIMP_PDB_SUCCESS;
}

static gboolean
develop (EwPaste paste, GimpImage *image, GFile *to, const int quality, GError **error)
{
  g_autofree GimpLayer **layers = gimp_image_get_layers (image);
  g_autofree char *name = g_file_get_basename (to);

  paste.merges = !g_str_has_suffix (name, ".xcf");
  if (!layers || !layers[0] || layers[1])
    return ew_fail (error, _ ("It has several layers or pages. Open it, and use Paste Edit."));
  if (!turn_upright (image)
      || (gimp_image_get_base_type (image) == GIMP_INDEXED && !gimp_image_convert_rgb (image)))
    return ew_fail_in_gimp (error);
  return ew_edit_paste (&paste, (GimpDrawable **)layers, error)
         && (save (image, to, quality) || ew_fail_in_gimp (error));
}

static gboolean
fail_as_cut_short (GError **error)
{
  return ew_fail (error,
                  _ ("The file is cut short. Copy it again, or open it to see what is left."));
}

gboolean
ew_edit_export (const EwPaste *paste, GFile *from, GFile *to, const int quality, GError **error)
{
  g_autofree char *name = g_file_get_basename (from);
  const gboolean is_tiff = g_strcmp0 (exporter_for (name), "file-tiff-export") == 0;

  if (!is_tiff && ew_file_is_cut_short (from))
    return fail_as_cut_short (error);

  GimpImage *image = gimp_file_load (GIMP_RUN_NONINTERACTIVE, from);

  if (!image)
    return ew_fail (error,
                    _ ("GIMP cannot open it. It may be damaged, or of an unknown kind (%s)."),
                    gimp_pdb_get_last_error (gimp_get_pdb ()));
  gimp_image_undo_disable (image);
  ew_hidden_image_mark (image);
  if (is_tiff)
    remove_thumbnails (image);

  const gboolean done = is_tiff && ew_tiff_is_cut_short (from, image)
                            ? fail_as_cut_short (error)
                            : develop (*paste, image, to, quality, error);

  gimp_image_delete (image);
  return done;
}
