/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/everywhere.h"

#include "plugin/bridge/translate.h"
#include "plugin/gimp/edits/paste.h"
#include "plugin/gimp/job/run.h"
#include "plugin/layers/hidden.h"
#include "plugin/layers/related.h"
#include "ui/edits/batch.h"

typedef struct
{
  EwPaste paste;
  const GimpDrawable *source;
  GArray *images; /* their IDs, since the user may close one meanwhile */
  GPtrArray *names;
  guint next, done;
  EwNotices *failures;
} Job;

GimpDrawable **
ew_photos_but (GimpDrawable **drawables, const GimpDrawable *source)
{
  GPtrArray *photos = g_ptr_array_new ();

  for (; drawables && *drawables; drawables++)
    if (ew_photo_of (*drawables) != source)
      g_ptr_array_add (photos, ew_photo_of (*drawables));
  g_ptr_array_add (photos, NULL);
  return (GimpDrawable **)g_ptr_array_free (photos, FALSE);
}

/* All but one in which only the source is selected. */
static void
list_images (const Job *job)
{
  g_autofree GimpImage **images = ew_user_images ();

  for (GimpImage **image = images; *image; image++)
    {
      g_autofree GimpDrawable **selected = gimp_image_get_selected_drawables (*image);
      g_autofree GimpDrawable **layers = ew_photos_but (selected, job->source);
      const int id = gimp_image_get_id (*image);

      if (selected && selected[0] && !layers[0])
        continue;
      g_array_append_val (job->images, id);
      g_ptr_array_add (job->names, ew_photo_name (*image));
    }
}

static gboolean
paste_into (const Job *job, const int id, GError **error)
{
  if (!gimp_image_id_is_valid (id))
    return ew_fail (error, _ ("The image has been closed."));

  g_autofree GimpDrawable **selected
      = gimp_image_get_selected_drawables (gimp_image_get_by_id (id));
  g_autofree GimpDrawable **layers = ew_photos_but (selected, job->source);

  return layers[0] ? ew_edit_paste (&job->paste, layers, error)
                   : ew_fail (error, _ ("No layer is selected."));
}

static void
step (void *data)
{
  Job *job = data;
  g_autoptr (GError) problem = NULL;

  if (paste_into (job, g_array_index (job->images, int, job->next), &problem))
    job->done++;
  else
    ew_notices_add (job->failures, job->names->pdata[job->next], problem->message);
  job->next++;
  gimp_displays_flush ();
}

static char *
summary_of (void *data)
{
  const Job *job = data;

  return g_strdup_printf (_ ("Images that have got the edit: %d of %d."), (int)job->done,
                          (int)job->names->len);
}

static char *
details_of (void *data)
{
  const Job *job = data;

  for (guint i = job->next; i < job->names->len; i++)
    ew_notices_add (job->failures, job->names->pdata[i], _ ("Stopped before it."));
  return ew_notices_report (_ ("These images are as they were:"), job->failures,
                            job->paste.notices);
}

static gboolean
run_unasked (Job *job, GError **error)
{
  while (job->next < job->names->len)
    {
      gimp_progress_init_printf (_ ("Photo %d of %d: %s"), (int)job->next + 1, (int)job->names->len,
                                 (const char *)job->names->pdata[job->next]);
      step (job);
    }

  g_autofree char *details = details_of (job);

  if (job->done < job->names->len)
    return ew_fail (error, "%s", details);
  if (*details)
    gimp_message (details);
  return TRUE;
}

gboolean
ew_edit_paste_everywhere (const EwEdit *edit, const GimpDrawable *source, const char *title,
                          GError **error)
{
  g_autoptr (EwNotices) notices = ew_notices_new ();
  g_autoptr (EwNotices) failures = ew_notices_new ();
  g_autoptr (GArray) images = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  Job job = { { .edit = edit, .notices = notices }, source, images, names, .failures = failures };

  list_images (&job);
  if (!title)
    return run_unasked (&job, error);
  if (names->len == 0)
    return ew_fail (error, _ ("No other image is open."));
  ew_batch_run (&(EwBatch){ title, names, step, summary_of, details_of, &job });
  return TRUE;
}
