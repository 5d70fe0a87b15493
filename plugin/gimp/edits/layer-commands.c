/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Copy Edit, Paste Edit, Save Edit and Apply Saved Edit. */
#include "plugin/bridge/translate.h"
#include "plugin/gimp/edits/chooser.h"
#include "plugin/gimp/edits/commands.h"
#include "plugin/gimp/edits/everywhere.h"
#include "plugin/gimp/edits/file.h"
#include "plugin/gimp/edits/paste.h"
#include "plugin/gimp/edits/ticks.h"
#include "plugin/gimp/job/run.h"
#include "ui/edits/sheet.h"

typedef struct
{
  GimpRunMode mode;
  GimpImage *image;
  GimpDrawable **layers; /* ends with NULL; not empty */
  GimpProcedureConfig *config;
} Call;

/* Returns FALSE without an error if the user cancels. */
typedef gboolean (*Action) (const Call *call, GError **error);

static gboolean
is_set (const Call *call, const char *name)
{
  gboolean value = FALSE;

  g_object_get (call->config, name, &value, NULL);
  return value;
}

static EwEdit *
read_layer (const Call *call, char **left_out, GError **error)
{
  if (!call->layers[1])
    return ew_edit_from_layer (call->layers[0], left_out, error);
  ew_fail (error, _ ("Select the one layer whose effects are to be taken."));
  return NULL;
}

static gboolean
copy (const Call *call, GError **error)
{
  g_autofree char *left_out = NULL;
  g_autoptr (EwEdit) edit = read_layer (call, &left_out, error);

  if (!edit || !ew_edit_copy (edit, call->layers[0], error))
    return FALSE;
  if (left_out)
    gimp_message (left_out);
  return TRUE;
}

static gboolean
save (const Call *call, GError **error)
{
  g_autofree char *left_out = NULL;
  g_autoptr (EwEdit) edit = read_layer (call, &left_out, error);
  g_autoptr (GFile) file = NULL;

  if (!edit)
    return FALSE;
  /* To repeat it unasked would be to overwrite the last one. */
  if (call->mode != GIMP_RUN_NONINTERACTIVE)
    {
      g_autoptr (GFile) folder = ew_edit_folder ();
      g_autofree char *tools = ew_edit_describe (edit, TRUE);
      g_autofree char *note = g_strjoin ("\n", tools, left_out, NULL);

      g_object_set (call->config, "strokes", FALSE, NULL);
      file
          = ew_ask_for_new_file (call->config, _ (ew_command_save.title), folder, EW_EDIT_EXTENSION,
                                 note, ew_edit_has_handwork (edit) ? "strokes" : NULL);
      if (!file)
        return FALSE;
    }
  else
    {
      g_object_get (call->config, "file", &file, NULL);
      if (!file)
        return ew_fail (error, _ ("The argument “%s” is missing."), "file");
      if (left_out)
        gimp_message (left_out);
    }
  return (is_set (call, "strokes") || ew_edit_drop_handwork (edit, error))
         && ew_edit_save (edit, file, error);
}

static gboolean
give (const Call *call, const EwEdit *edit, const GimpDrawable *source, const char *title,
      GError **error)
{
  if (gimp_procedure_config_get_choice_id (call->config, "to") != 0)
    return ew_edit_paste_everywhere (edit, source,
                                     call->mode == GIMP_RUN_INTERACTIVE ? _ (title) : NULL, error);
  if (!gimp_image_is_valid (call->image))
    return ew_fail (error, _ ("The image has been closed."));
  gimp_progress_init (_ (title));

  g_autoptr (EwNotices) notices = ew_notices_new ();

  if (!ew_edit_paste (&(EwPaste){ .edit = edit, .notices = notices }, call->layers, error))
    return FALSE;

  g_autofree char *report = ew_notices_report (NULL, NULL, notices);

  gimp_displays_flush ();
  if (*report)
    gimp_message (report);
  return TRUE;
}

static void
add_targets (EwSheet *sheet)
{
  ew_form_add_buttons (ew_sheet_get_form (sheet), "to");
  ew_sheet_add_text (
      sheet,
      _ ("Noise, blur, faces and the sky are found again on each photo. Effects of "
         "the same tools and masks of the same names are replaced, and others stay."),
      FALSE);
}

static gboolean
ask_to_paste (const Call *call, const EwEdit *edit, const GimpDrawable *source, GString *ticks)
{
  g_autoptr (EwSheet) sheet = ew_sheet_new (call->config, _ (ew_command_paste.title), _ ("_Paste"));

  /* On the photo that it was copied from, only the others can be meant. */
  g_object_set (call->config, "strokes", FALSE, "to",
                call->layers[0] == source && !call->layers[1] ? "images" : "layers", NULL);
  ew_ticks_add (sheet, edit, ticks);
  add_targets (sheet);
  if (ew_edit_has_handwork (edit))
    ew_form_add (ew_sheet_get_form (sheet), "strokes");
  if (!ew_sheet_run (sheet))
    return FALSE;
  ew_edit_copy_set_ticks (ticks->str);
  return TRUE;
}

static gboolean
paste (const Call *call, GError **error)
{
  GimpDrawable *source = NULL;
  g_autoptr (EwEdit) edit = ew_edit_get_copied (&source, error);
  g_autofree char *last = call->mode != GIMP_RUN_NONINTERACTIVE ? ew_edit_copy_get_ticks () : NULL;
  g_autoptr (GString) ticks = g_string_new (last);

  return edit && (call->mode != GIMP_RUN_INTERACTIVE || ask_to_paste (call, edit, source, ticks))
         && ew_ticks_apply (edit, ticks->str, error)
         && (is_set (call, "strokes") || ew_edit_drop_handwork (edit, error))
         && give (call, edit, source, ew_command_paste.title, error);
}

static EwEdit *
load_chosen (const Call *call, GError **error)
{
  g_autoptr (GFile) file = NULL;

  g_object_get (call->config, "file", &file, NULL);
  if (file)
    return ew_edit_load (file, error);
  if (call->mode == GIMP_RUN_NONINTERACTIVE)
    ew_fail (error, _ ("The argument “%s” is missing."), "file");
  else
    ew_fail (error, _ ("Choose a saved edit."));
  return NULL;
}

static EwEdit *
ask_for_edit (const Call *call)
{
  g_autoptr (EwSheet) sheet = ew_sheet_new (call->config, _ (ew_command_apply.title), _ ("_Apply"));
  EwEdit *edit = NULL;

  g_object_set (call->config, "to", "layers", NULL);
  ew_edit_add_chooser (sheet, call->config, "file", "");
  add_targets (sheet);
  while (!edit && ew_sheet_run (sheet))
    {
      g_autoptr (GError) problem = NULL;

      edit = load_chosen (call, &problem);
      ew_sheet_set_problem (sheet, problem ? problem->message : "");
    }
  return edit;
}

static gboolean
apply (const Call *call, GError **error)
{
  g_autoptr (EwEdit) edit
      = call->mode == GIMP_RUN_INTERACTIVE ? ask_for_edit (call) : load_chosen (call, error);

  return edit && give (call, edit, NULL, ew_command_apply.title, error);
}

static GimpValueArray *
run (GimpProcedure *procedure, const GimpRunMode mode, GimpImage *image, GimpDrawable **drawables,
     GimpProcedureConfig *config, void *action)
{
  GError *error = NULL;

  ew_call_start (procedure);

  g_autofree GimpDrawable **layers = ew_photos_but (drawables, NULL);
  const gboolean done = layers[0]
                            ? ((Action)action) (&(Call){ mode, image, layers, config }, &error)
                            : ew_fail (&error, _ ("No layer is selected."));

  return ew_return_values (procedure, done, error);
}

static GimpProcedure *
procedure_new (GimpPlugIn *plug_in, const char *name, const Action action,
               const gboolean takes_many)
{
  GimpProcedure *procedure
      = gimp_image_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, action, NULL);

  gimp_procedure_set_image_types (procedure, "RGB*, GRAY*");
  gimp_procedure_set_sensitivity_mask (procedure,
                                       GIMP_PROCEDURE_SENSITIVE_DRAWABLE
                                           | (takes_many ? GIMP_PROCEDURE_SENSITIVE_DRAWABLES : 0));
  return procedure;
}

/* Any file is let in, so that the reason for refusing it can be told. */
static void
declare_file (GimpProcedure *procedure)
{
  gimp_procedure_add_file_argument (procedure, "file", _ ("Saved _edit"),
                                    _ ("The file that holds the edit"),
                                    GIMP_FILE_CHOOSER_ACTION_ANY, TRUE, NULL, G_PARAM_READWRITE);
}

static void
declare_targets (GimpProcedure *procedure)
{
  gimp_procedure_add_choice_argument (
      procedure, "to", _ ("_Give it to"),
      _ ("The selected layers of this image, or those of every open image"),
      gimp_choice_new_with_values ("layers", 0, _ ("The selected layers"), NULL, "images", 1,
                                   _ ("Every open image"), NULL, NULL),
      "layers", G_PARAM_READWRITE);
}

static void
declare_strokes (GimpProcedure *procedure)
{
  gimp_procedure_add_boolean_argument (procedure, "strokes", _ ("With _strokes and clicked spots"),
                                       _ ("Also takes what was painted, clicked or selected, which "
                                          "fits only photos of the same view"),
                                       FALSE, G_PARAM_READWRITE);
}

static GimpProcedure *
create_copy (GimpPlugIn *plug_in, const char *name)
{
  return procedure_new (plug_in, name, copy, FALSE);
}

static GimpProcedure *
create_paste (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure = procedure_new (plug_in, name, paste, TRUE);

  declare_targets (procedure);
  declare_strokes (procedure);
  return procedure;
}

static GimpProcedure *
create_save (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure = procedure_new (plug_in, name, save, FALSE);

  declare_file (procedure);
  declare_strokes (procedure);
  return procedure;
}

static GimpProcedure *
create_apply (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure = procedure_new (plug_in, name, apply, TRUE);

  declare_file (procedure);
  declare_targets (procedure);
  return procedure;
}

const EwCommand ew_command_copy
    = { "copy-edit", N_ ("Copy Edit"), N_ ("Take this layer’s Edgewise effects, for Paste Edit"),
        FALSE, create_copy };
const EwCommand ew_command_paste
    = { "paste-edit", N_ ("Paste Edit"),
        N_ ("Give the copied Edgewise effects to the selected layers, or to every open image"),
        TRUE, create_paste };
const EwCommand ew_command_save
    = { "save-edit", N_ ("Save Edit"),
        N_ ("Keep this layer’s Edgewise effects in a small file, as a preset"), TRUE, create_save };
const EwCommand ew_command_apply
    = { "apply-edit", N_ ("Apply Saved Edit"),
        N_ ("Give saved Edgewise effects to the selected layers, or to every open image"), TRUE,
        create_apply };
