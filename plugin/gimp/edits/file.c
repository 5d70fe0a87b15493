/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/file.h"

#include "core/tools.h"
#include "core/tools/step.h"
#include "plugin/bridge/masks/json.h"
#include "plugin/bridge/masks/text.h"
#include "plugin/bridge/stored.h"
#include "plugin/bridge/translate.h"
#include "plugin/gimp/job/run.h"
#include "plugin/layers/parasite.h"

#define VERSION 1
/* The member that holds the version, and tells an edit from other JSON. */
#define MARK "edgewise-edit"

#define MOST_BYTES (32 << 20)
#define MOST_VALUES 10000
#define MOST_STEPS 64

/* It holds the source's ID, a space and the text. */
#define PARASITE "edgewise-copied-edit"
#define TICKS "edgewise-copied-edit-ticks"
#define IS_FRESH "edgewise-copied-edit-is-fresh"

static void
add_setting (JsonObject *settings, const EwParam *param, const double value)
{
  if (param->type == EW_PARAM_CHOICE)
    json_object_set_string_member (settings, param->name, param->choices[(int)value].name);
  else if (param->type == EW_PARAM_BOOL)
    json_object_set_boolean_member (settings, param->name, value != 0);
  else if (param->type == EW_PARAM_INT)
    json_object_set_int_member (settings, param->name, (int)value);
  else
    json_object_set_double_member (settings, param->name, value);
}

/* With no likeness, which would be a small copy of the photo. */
static EwError
add_attachment (JsonObject *settings, const EwEdit *edit, const EwEditStep *step)
{
  const EwLikeness blank = { .width = edit->width, .height = edit->height };
  g_autofree char *text = NULL;

  if (step->tool->stored.format == EW_STORED_STROKES)
    EW_TRY (ew_stored_write (EW_STORED_STROKES, step->attachment, &blank, &text));
  else
    {
      text = ew_masks_to_bare_text (g_bytes_get_data (step->attachment, NULL), edit->width,
                                    edit->height);
      if (!text)
        return ew_error_memory;
    }
  if (text)
    json_object_set_string_member (settings, step->tool->stored.name, text);
  return NULL;
}

static EwError
add_step (JsonArray *effects, const EwEdit *edit, const EwEditStep *step)
{
  const EwTool *tool = step->tool;
  JsonObject *effect = json_object_new (), *settings = json_object_new ();
  const char *mode = NULL;

  json_array_add_object_element (effects, effect);
  json_object_set_string_member (effect, "tool", tool->name);
  if (step->opacity != 1)
    json_object_set_double_member (effect, "opacity", step->opacity);
  if (step->mode != GIMP_LAYER_MODE_REPLACE
      && gimp_enum_get_value (GIMP_TYPE_LAYER_MODE, (int)step->mode, NULL, &mode, NULL, NULL))
    json_object_set_string_member (effect, "mode", mode);
  json_object_set_object_member (effect, "settings", settings);
  for (int i = 0; i < tool->n_params; i++)
    if (step->values[i] != tool->params[i].initial)
      add_setting (settings, &tool->params[i], step->values[i]);
  return step->attachment ? add_attachment (settings, edit, step) : NULL;
}

static char *
to_text (const EwEdit *edit, GError **error)
{
  JsonObject *top = json_object_new ();
  JsonArray *effects = json_array_new ();
  g_autoptr (JsonNode) root = json_node_new (JSON_NODE_OBJECT);

  json_node_take_object (root, top);
  json_object_set_int_member (top, MARK, VERSION);
  json_object_set_int_member (top, "width", edit->width);
  json_object_set_int_member (top, "height", edit->height);
  json_object_set_array_member (top, "effects", effects);
  for (guint i = 0; i < edit->steps->len; i++)
    if (!ew_succeeded (add_step (effects, edit, ew_edit_step (edit, i)), error))
      return NULL;

  g_autofree char *json = json_to_string (root, TRUE);

  if (edit->steps->len <= MOST_STEPS && strlen (json) < MOST_BYTES)
    return g_strconcat (json, "\n", NULL);
  ew_fail (error, _ ("The edit has too many effects or strokes to be kept."));
  return NULL;
}

static bool
read_settings (EwJson *json, JsonNode *node, void *data)
{
  const EwEdit *edit = data;
  EwEditStep *step = ew_edit_step (edit, edit->steps->len - 1);
  const EwTool *tool = step->tool;
  JsonObject *settings = ew_json_object (json, node);
  g_autofree char *stored = NULL;

  for (int i = 0; settings && i < tool->n_params; i++)
    ew_json_param (json, settings, &tool->params[i], &step->values[i]);
  if (json->problem
      || (tool->stored.name && !ew_json_string (json, settings, tool->stored.name, &stored)))
    return false;

  const EwError problem = ew_stored_read_part (
      tool->stored.format, stored, (EwRect){ 0, 0, edit->width, edit->height }, &step->attachment);

  return problem ? ew_json_fail (json, tool->stored.name, "%s", _ (problem))
                 : ew_json_finish (json, settings);
}

static bool
read_mode (EwJson *json, JsonObject *effect, GimpLayerMode *mode)
{
  g_autoptr (GEnumClass) modes = g_type_class_ref (GIMP_TYPE_LAYER_MODE);
  g_autofree char *name = NULL;

  if (!ew_json_string (json, effect, "mode", &name) || !name)
    return !json->problem;

  const GEnumValue *found = g_enum_get_value_by_nick (modes, name);

  if (found)
    *mode = (GimpLayerMode)found->value;
  return found || ew_json_fail (json, "mode", _ ("GIMP has no such blend mode."));
}

static bool
read_step (EwJson *json, JsonNode *node, void *data)
{
  const EwEdit *edit = data;
  JsonObject *effect = ew_json_object (json, node);
  EwEditStep step = { .opacity = 1, .mode = GIMP_LAYER_MODE_REPLACE };
  g_autofree char *name = NULL;

  if (!effect || !ew_json_require (json, effect, "tool")
      || !ew_json_string (json, effect, "tool", &name)
      || !ew_json_number (json, effect, "opacity", 0, 1, &step.opacity)
      || !read_mode (json, effect, &step.mode))
    return false;
  step.tool = ew_tool_find (name);
  if (!step.tool || !step.tool->is_effect)
    return ew_json_fail (json, "tool", _ ("This Edgewise has no such effect."));
  ew_tool_defaults (step.tool, step.values);
  g_array_append_val (edit->steps, step);
  return ew_json_member (json, effect, "settings", read_settings, data)
         && ew_json_finish (json, effect);
}

static bool
read_edit (EwJson *json, const char *text, EwEdit *edit)
{
  g_autoptr (JsonNode) root = ew_json_parse (json, text, MOST_BYTES, MOST_VALUES);
  JsonObject *top = root ? ew_json_object (json, root) : NULL;
  int version = 0;

  if (!top || !ew_json_require (json, top, MARK)
      || !ew_json_integer (json, top, MARK, 1, G_MAXINT, &version))
    return false;
  if (version > VERSION)
    return ew_json_fail (json, NULL, _ ("It was saved by a newer Edgewise."));
  return ew_json_integer (json, top, "width", 1, EW_MAX_SIDE, &edit->width)
         && ew_json_integer (json, top, "height", 1, EW_MAX_SIDE, &edit->height)
         && ew_json_each (json, top, "effects", MOST_STEPS, read_step, edit)
         && (edit->steps->len > 0 || ew_json_fail (json, "effects", _ ("This is missing.")))
         && ew_json_finish (json, top);
}

static EwEdit *
from_text (const char *text, const char *name, GError **error)
{
  g_autoptr (EwEdit) edit = ew_edit_new (3000, 2000);
  g_autoptr (GString) path = g_string_new (NULL);
  EwJson json = { .path = path };

  if (!strstr (text, "\"" MARK "\""))
    ew_fail (error, _ ("“%s” is not a saved edit."), name);
  else if (!read_edit (&json, text, edit))
    ew_fail (error, _ ("The edit “%s” cannot be read. %s"), name, json.problem);
  else
    return g_steal_pointer (&edit);
  g_free (json.problem);
  return NULL;
}

gboolean
ew_edit_save (const EwEdit *edit, GFile *file, GError **error)
{
  g_autofree char *text = to_text (edit, error);

  return text
         && g_file_replace_contents (file, text, strlen (text), NULL, FALSE, G_FILE_CREATE_NONE,
                                     NULL, NULL, error);
}

EwEdit *
ew_edit_load (GFile *file, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  /* A byte too many shows that it is too long. Pages that stay untouched cost nothing. */
  g_autofree char *text = stream ? g_malloc0 (MOST_BYTES + 2) : NULL;
  g_autofree char *name = g_file_get_basename (file);
  g_autofree char *shown = g_filename_display_name (name ? name : "");

  if (!text
      || !g_input_stream_read_all (G_INPUT_STREAM (stream), text, MOST_BYTES + 1, NULL, NULL,
                                   error))
    return NULL;
  return from_text (text, shown, error);
}

static void
attach (const char *name, const char *text)
{
  GimpParasite *parasite = gimp_parasite_new (name, 0, strlen (text), text);

  gimp_attach_parasite (parasite);
  gimp_parasite_free (parasite);
}

/* NULL if there is none. */
static char *
attached (const char *name)
{
  return ew_parasite_take_text (gimp_get_parasite (name));
}

gboolean
ew_edit_copy (const EwEdit *edit, GimpDrawable *source, GError **error)
{
  g_autofree char *text = to_text (edit, error);

  if (!text)
    return FALSE;

  g_autofree char *data = g_strdup_printf ("%d %s", gimp_item_get_id (GIMP_ITEM (source)), text);

  attach (PARASITE, data);
  attach (IS_FRESH, "yes");
  ew_edit_copy_set_ticks ("1");
  return TRUE;
}

char *
ew_edit_copy_get_ticks (void)
{
  return attached (TICKS);
}

void
ew_edit_copy_set_ticks (const char *ticks)
{
  attach (TICKS, ticks);
}

gboolean
ew_edit_copy_is_fresh (void)
{
  g_autofree char *mark = attached (IS_FRESH);

  return mark != NULL;
}

void
ew_edit_copy_age (void)
{
  if (ew_edit_copy_is_fresh ())
    gimp_detach_parasite (IS_FRESH);
}

EwEdit *
ew_edit_get_copied (GimpDrawable **source, GError **error)
{
  g_autofree char *data = attached (PARASITE);
  char *text = NULL;

  if (!data)
    {
      ew_fail (error, _ ("No edit has been copied. Select a layer with Edgewise effects, and "
                         "choose Copy Edit."));
      return NULL;
    }

  const gint32 id = (gint32)g_ascii_strtoll (data, &text, 10);

  if (source)
    *source = gimp_item_id_is_valid (id) ? gimp_drawable_get_by_id (id) : NULL;
  return from_text (text, _ ("Copy Edit"), error);
}

GFile *
ew_edit_folder (void)
{
  GFile *folder = gimp_directory_file ("edgewise-edits", NULL);

  g_file_make_directory (folder, NULL, NULL);
  return folder;
}
