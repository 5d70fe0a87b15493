/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/folder.h"

#include "plugin/bridge/translate.h"
#include "plugin/gimp/edits/export.h"
#include "plugin/gimp/job/run.h"

/* Results are written in a hidden folder within the target, whose name starts so. One that has been
 * left by a run that was killed is removed once it has been idle for an hour. */
#define WORKSHOP ".edgewise-unfinished-"
#define IDLE_SECONDS 3600

#define ATTRIBUTES                                                                               \
  G_FILE_ATTRIBUTE_STANDARD_NAME "," G_FILE_ATTRIBUTE_STANDARD_TYPE "," G_FILE_ATTRIBUTE_ID_FILE \
                                 "," G_FILE_ATTRIBUTE_TIME_MODIFIED

/* The GFileInfo of each of the folder's children. */
static GPtrArray *
list (GFile *folder, const GFileQueryInfoFlags flags, GError **error)
{
  g_autoptr (GFileEnumerator) children
      = g_file_enumerate_children (folder, ATTRIBUTES, flags, NULL, error);
  g_autoptr (GPtrArray) infos = g_ptr_array_new_with_free_func (g_object_unref);
  GFileInfo *info = NULL;

  while (children && g_file_enumerator_iterate (children, &info, NULL, NULL, error))
    {
      if (!info)
        return g_steal_pointer (&infos);
      g_ptr_array_add (infos, g_object_ref (info));
    }
  return NULL;
}

static void
remove_workshop (GFile *folder)
{
  g_autoptr (GPtrArray) infos = list (folder, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, NULL);

  for (guint i = 0; infos && i < infos->len; i++)
    {
      g_autoptr (GFile) file = g_file_get_child (folder, g_file_info_get_name (infos->pdata[i]));

      g_file_delete (file, NULL, NULL);
    }
  g_file_delete (folder, NULL, NULL);
}

static void
sweep (GFile *target)
{
  g_autoptr (GPtrArray) infos = list (target, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, NULL);

  for (guint i = 0; infos && i < infos->len; i++)
    {
      GFileInfo *info = infos->pdata[i];
      g_autoptr (GFile) file = g_file_get_child (target, g_file_info_get_name (info));
      const guint64 changed
          = g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED);

      if (g_str_has_prefix (g_file_info_get_name (info), WORKSHOP)
          && g_file_info_get_file_type (info) == G_FILE_TYPE_DIRECTORY
          && changed + IDLE_SECONDS < (guint64)(g_get_real_time () / G_USEC_PER_SEC))
        remove_workshop (file);
    }
}

/* What tells a file under any of its names. NULL if it is not there. */
static char *
identity_of (GFile *file)
{
  g_autoptr (GFileInfo) info
      = g_file_query_info (file, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  const char *id = info ? g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ID_FILE) : NULL;

  return id ? g_strdup (id) : info ? g_file_get_uri (file) : NULL;
}

static void
protect (const EwFolderJob *job, GFile *file, const char *reason)
{
  char *identity = identity_of (file);

  if (identity)
    g_hash_table_insert (job->protected, identity, (void *)reason);
}

static int
compare_names (const void *a, const void *b)
{
  return strcmp (*(const char *const *)a, *(const char *const *)b);
}

static gboolean
find_photos (const EwFolderJob *job, GError **error)
{
  GFile *source = job->options.source;
  g_autoptr (GPtrArray) infos = list (source, G_FILE_QUERY_INFO_NONE, error);

  for (guint i = 0; infos && i < infos->len; i++)
    {
      const char *name = g_file_info_get_name (infos->pdata[i]);
      g_autoptr (GFile) file = g_file_get_child (source, name);

      if (name[0] == '.' || g_file_info_get_file_type (infos->pdata[i]) != G_FILE_TYPE_REGULAR
          || !ew_name_is_of_a_photo (name))
        continue;
      g_ptr_array_add (job->names, g_strdup (name));
      protect (job, file, _ ("Its result would take the place of an original."));
    }
  g_ptr_array_sort (job->names, compare_names);
  return infos
         && (job->names->len > 0
             || ew_fail (error, _ ("There are no photos in “%s”."),
                         gimp_file_get_utf8_name (source)));
}

static gboolean
prepare_target (EwFolderJob *job, GError **error)
{
  GFile *target = job->options.target;
  g_autofree char *from = identity_of (job->options.source), *to = identity_of (target);
  g_autofree char *name = g_strdup_printf (WORKSHOP "%08x", g_random_int ());
  g_autoptr (GFile) workshop = g_file_get_child (target, name);
  g_autoptr (GError) reason = NULL;

  if (g_strcmp0 (from, to) == 0 && !job->options.extension)
    return ew_fail (error, _ ("The results would take the place of the originals. Choose another "
                              "folder for them, or another format."));
  if (!g_file_make_directory_with_parents (workshop, NULL, &reason))
    return ew_fail (error, _ ("Nothing can be written to “%s”. %s"),
                    gimp_file_get_utf8_name (target), reason->message);
  job->workshop = g_steal_pointer (&workshop);
  sweep (target);
  return TRUE;
}

EwFolderJob *
ew_folder_job_new (const EwFolderOptions *options, GError **error)
{
  g_autoptr (EwFolderJob) job = g_new (EwFolderJob, 1);

  *job
      = (EwFolderJob){ .options = *options,
                       .names = g_ptr_array_new_with_free_func (g_free),
                       .failures = g_ptr_array_new_with_free_func (g_free),
                       .reasons = ew_notices_new (),
                       .notices = ew_notices_new (),
                       .protected = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  return find_photos (job, error) && prepare_target (job, error) ? g_steal_pointer (&job) : NULL;
}

void
ew_folder_job_free (EwFolderJob *job)
{
  if (job->workshop)
    remove_workshop (job->workshop);
  g_clear_object (&job->workshop);
  g_hash_table_unref (job->protected);
  ew_notices_free (job->notices);
  ew_notices_free (job->reasons);
  g_ptr_array_unref (job->failures);
  g_ptr_array_unref (job->names);
  g_free (job);
}

/* With a new extension, a.png becomes a-png if a.jpg comes before it. */
static char *
result_name (const EwFolderJob *job, const char *name)
{
  const char *extension = job->options.extension, *dot = strrchr (name, '.');
  const int stem = (int)(dot ? (gsize)(dot - name) : strlen (name));

  if (!extension)
    return g_strdup (name);
  for (char **other = (char **)job->names->pdata; dot && *other != name; other++)
    if (strrchr (*other, '.') == *other + stem && strncmp (*other, name, stem) == 0)
      return g_strdup_printf ("%.*s-%s%s", stem, name, dot + 1, extension);
  return g_strdup_printf ("%.*s%s", stem, name, extension);
}

static gboolean
is_free (const EwFolderJob *job, GFile *file, GError **error)
{
  g_autofree char *identity = identity_of (file);
  const char *reason = identity ? g_hash_table_lookup (job->protected, identity) : NULL;

  if (reason)
    return ew_fail (error, "%s", reason);
  if (!identity || job->options.overwrites)
    return TRUE;
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                       _ ("Skipped, since a file with its result’s name is there already."));
  return FALSE;
}

static gboolean
apply (const EwFolderJob *job, const char *name, const char *shown, GError **error)
{
  const EwFolderOptions *options = &job->options;
  g_autofree char *new_name = result_name (job, name);
  g_autoptr (GFile) from = g_file_get_child (options->source, name);
  g_autoptr (GFile) draft = g_file_get_child (job->workshop, new_name);
  g_autoptr (GFile) to = g_file_get_child (options->target, new_name);
  const EwPaste paste = { .edit = options->edit, .notices = job->notices, .photo = shown };

  if (!is_free (job, to, error) || !ew_edit_export (&paste, from, draft, options->quality, error)
      || !g_file_move (draft, to,
                       G_FILE_COPY_NO_FALLBACK_FOR_MOVE
                           | (options->overwrites ? G_FILE_COPY_OVERWRITE : G_FILE_COPY_NONE),
                       NULL, NULL, NULL, error))
    return FALSE;
  protect (job, to, _ ("The result of another photo has got the same name."));
  return TRUE;
}

void
ew_folder_job_step (EwFolderJob *job)
{
  const char *name = job->names->pdata[job->next++];
  g_autofree char *shown = g_filename_display_name (name);
  g_autoptr (GError) error = NULL;

  g_file_make_directory (job->workshop, NULL, NULL);
  if (apply (job, name, shown, &error))
    job->done++;
  else
    {
      const gboolean is_skipped = g_error_matches (error, G_IO_ERROR, G_IO_ERROR_EXISTS);

      ew_notices_add (job->reasons, shown, g_strdelimit (error->message, "\n", ' '));
      g_ptr_array_insert (job->failures, is_skipped ? -1 : (int)(job->failures->len - job->skipped),
                          g_strdup_printf ("%s: %s", shown, error->message));
      job->skipped += is_skipped;
    }
  remove_workshop (job->workshop);
}
