/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Apply to Folder. */
#include "plugin/bridge/translate.h"
#include "plugin/gimp/edits/chooser.h"
#include "plugin/gimp/edits/commands.h"
#include "plugin/gimp/edits/file.h"
#include "plugin/gimp/edits/folder.h"
#include "plugin/gimp/job/run.h"
#include "ui/edits/batch.h"
#include "ui/edits/sheet.h"

static const struct
{
  const char *name, *label, *extension;
} formats[] = {
  { "same", N_ ("As each original"), NULL },
  { "jpeg", "JPEG", ".jpg" },
  { "png", "PNG", ".png" },
  { "tiff", "TIFF", ".tif" },
  { "xcf", N_ ("XCF, with editable effects"), ".xcf" },
};

/* A job, with all that it points to. */
typedef struct
{
  EwEdit *edit;
  GFile *source, *target;
  EwFolderJob *job;
} Work;

static void
work_clear (Work *work)
{
  g_clear_pointer (&work->job, ew_folder_job_free);
  g_clear_pointer (&work->edit, ew_edit_free);
  g_clear_object (&work->source);
  g_clear_object (&work->target);
}

static EwEdit *
find_edit (GimpProcedureConfig *config, GError **error)
{
  g_autoptr (GFile) file = NULL;

  g_object_get (config, "edit", &file, NULL);
  if (file)
    return ew_edit_load (file, error);

  g_autoptr (EwEdit) copied = ew_edit_get_copied (NULL, NULL);

  if (!copied)
    ew_fail (error, _ ("Choose a saved edit."));
  return copied && ew_edit_drop_handwork (copied, error) ? g_steal_pointer (&copied) : NULL;
}

static gboolean
start (Work *work, GimpProcedureConfig *config, GError **error)
{
  EwFolderOptions options
      = { .extension = formats[gimp_procedure_config_get_choice_id (config, "format")].extension };

  work_clear (work);
  g_object_get (config, "source", &work->source, "target", &work->target, "quality",
                &options.quality, "overwrite", &options.overwrites, NULL);
  options.edit = work->edit = find_edit (config, error);
  options.source = work->source;
  options.target = work->target;
  if (!work->edit)
    return FALSE;
  if (!work->source || !work->target)
    return ew_fail (error, _ ("Choose the folder with the photos, and one for the results."));
  work->job = ew_folder_job_new (&options, error);
  return work->job != NULL;
}

static void
follow_format (GimpProcedureConfig *config, GParamSpec *spec G_GNUC_UNUSED, EwForm *form)
{
  const char *extension = formats[gimp_procedure_config_get_choice_id (config, "format")].extension;

  ew_form_set_sensitive (form, "quality", !extension || g_str_equal (extension, ".jpg"));
}

static gboolean
ask_and_start (Work *work, GimpProcedureConfig *config)
{
  g_autoptr (EwSheet) sheet = ew_sheet_new (config, _ (ew_command_folder.title), _ ("_Apply"));
  g_autoptr (EwEdit) copied = ew_edit_get_copied (NULL, NULL);
  g_autofree char *contents
      = copied && ew_edit_drop_handwork (copied, NULL) ? ew_edit_describe (copied, FALSE) : NULL;
  g_autofree char *without
      = contents ? g_strjoin ("\n", _ ("With none, the copied edit is used:"), contents, NULL)
                 : NULL;
  EwForm *form = ew_sheet_get_form (sheet);

  g_object_set (config, "overwrite", FALSE, NULL);
  /* Otherwise a run that was stopped must go on with the edit that it had. */
  if (ew_edit_copy_is_fresh ())
    g_object_set (config, "edit", NULL, NULL);
  ew_edit_add_chooser (sheet, config, "edit", without ? without : "");
  ew_sheet_add_folder (sheet, "source");
  ew_sheet_add_folder (sheet, "target");
  ew_form_add (form, "format");
  ew_form_add (form, "quality");
  ew_form_add (form, "overwrite");
  g_signal_connect (config, "notify::format", G_CALLBACK (follow_format), form);
  follow_format (config, NULL, form);
  while (!work->job && ew_sheet_run (sheet))
    {
      g_autoptr (GError) problem = NULL;

      if (start (work, config, &problem))
        ew_edit_copy_age ();
      else
        ew_sheet_set_problem (sheet, problem->message);
    }
  g_signal_handlers_disconnect_by_data (config, form);
  return work->job != NULL;
}

static void
step (void *job)
{
  ew_folder_job_step (job);
}

static char *
summary_of (void *data)
{
  const EwFolderJob *job = data;
  GString *text = g_string_new (NULL);

  if (job->next < job->names->len)
    g_string_printf (text, "%s ", _ ("Stopped. Run it again to go on."));
  g_string_append_printf (text, _ ("Photos written to “%s”: %d of %d."),
                          gimp_file_get_utf8_name (job->options.target), (int)job->done,
                          (int)job->names->len);
  if (job->skipped > 0)
    {
      g_string_append_c (text, ' ');
      g_string_append_printf (text, _ ("There already: %d."), (int)job->skipped);
    }
  return g_string_free (text, FALSE);
}

static char *
details_of (void *data)
{
  const EwFolderJob *job = data;

  return ew_notices_report (_ ("Not written:"), job->reasons, job->notices);
}

/* Some failures are a message, and all of them an error. */
static gboolean
run_unasked (EwFolderJob *job, GError **error)
{
  while (job->next < job->names->len)
    {
      gimp_progress_init (_ (ew_command_folder.title));
      gimp_progress_update ((double)job->next / job->names->len);
      ew_folder_job_step (job);
    }

  g_autofree char *summary = summary_of (job), *details = details_of (job);
  g_autofree char *report = g_strconcat (summary, "\n", details, NULL);

  if (job->done == 0)
    return ew_fail (error, "%s", report);
  if (*details)
    gimp_message (report);
  return TRUE;
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpProcedureConfig *config, void *data G_GNUC_UNUSED)
{
  GimpRunMode mode = GIMP_RUN_NONINTERACTIVE;
  GError *error = NULL;
  Work work = { 0 };

  ew_call_start (procedure);
  g_object_get (config, "run-mode", &mode, NULL);

  /* Repeat Last asks too, or it would overwrite unasked. */
  const gboolean asks = mode != GIMP_RUN_NONINTERACTIVE;
  const gboolean done = asks ? ask_and_start (&work, config)
                             : start (&work, config, &error) && run_unasked (work.job, &error);

  if (asks && done)
    ew_batch_run (&(EwBatch){ _ (ew_command_folder.title), work.job->names, step, summary_of,
                              details_of, work.job });

  GimpValueArray *results = ew_return_values (procedure, done, error);

  if (done)
    {
      GIMP_VALUES_SET_INT (results, 1, (int)work.job->done);
      g_ptr_array_add (work.job->failures, NULL);
      GIMP_VALUES_SET_STRV (results, 2, work.job->failures->pdata);
    }
  work_clear (&work);
  return results;
}

static void
declare_file (GimpProcedure *procedure, const char *name, const char *label, const char *blurb)
{
  gimp_procedure_add_file_argument (procedure, name, label, blurb, GIMP_FILE_CHOOSER_ACTION_ANY,
                                    TRUE, NULL, G_PARAM_READWRITE);
}

static GimpProcedure *
create (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure
      = gimp_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
  GimpChoice *choice = gimp_choice_new ();

  for (int i = 0; i < (int)G_N_ELEMENTS (formats); i++)
    gimp_choice_add (choice, formats[i].name, i, _ (formats[i].label), NULL);
  gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_ALWAYS);
  gimp_procedure_add_enum_argument (procedure, "run-mode", "Run mode", "The run mode",
                                    GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE, G_PARAM_READWRITE);
  declare_file (procedure, "edit", _ ("Saved _edit"),
                _ ("The file that holds the edit. Without one, the copied edit"));
  declare_file (procedure, "source", _ ("_Photos in"),
                _ ("The folder with the photos. Folders within it are left alone"));
  declare_file (procedure, "target", _ ("_Results to"), _ ("The folder that the results go to"));
  gimp_procedure_add_choice_argument (procedure, "format", _ ("_Format"),
                                      _ ("The results’ file format"), choice, formats[0].name,
                                      G_PARAM_READWRITE);
  gimp_procedure_add_int_argument (procedure, "quality", _ ("_Quality"),
                                   _ ("For JPEG, WebP, HEIF and AVIF"), 1, 100, 92,
                                   G_PARAM_READWRITE);
  gimp_procedure_add_boolean_argument (
      procedure, "overwrite", _ ("_Overwrite earlier results"),
      _ ("Replaces files of the same name in the folder for the results, but never an original"),
      FALSE, G_PARAM_READWRITE);
  gimp_procedure_add_int_return_value (procedure, "written", _ ("Result"),
                                       _ ("How many photos have been written"), 0, G_MAXINT, 0,
                                       G_PARAM_READWRITE);
  gimp_procedure_add_string_array_return_value (
      procedure, "failures", _ ("Result"), _ ("For each of the others, its name and the reason"),
      G_PARAM_READWRITE);
  return procedure;
}

const EwCommand ew_command_folder
    = { "apply-to-folder", N_ ("Apply to Folder"),
        N_ ("Give each photo in a folder the same Edgewise effects, and export it, as a batch"),
        TRUE, create };
