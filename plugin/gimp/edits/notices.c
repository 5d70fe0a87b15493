/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/notices.h"

#include "plugin/bridge/translate.h"

/* Sorted, so that a tool's sentences stand together. */
struct EwNotices
{
  GTree *photos; /* for each sentence, a GPtrArray of names */
};

static int
compare (const void *a, const void *b, void *data G_GNUC_UNUSED)
{
  return g_strcmp0 (a, b);
}

EwNotices *
ew_notices_new (void)
{
  EwNotices *notices = g_new (EwNotices, 1);

  notices->photos = g_tree_new_full (compare, NULL, g_free, (GDestroyNotify)g_ptr_array_unref);
  return notices;
}

void
ew_notices_free (EwNotices *notices)
{
  g_tree_unref (notices->photos);
  g_free (notices);
}

void
ew_notices_add (EwNotices *notices, const char *photo, const char *sentence)
{
  GPtrArray *photos = g_tree_lookup (notices->photos, sentence);

  if (!photos)
    {
      photos = g_ptr_array_new_null_terminated (1, g_free, TRUE);
      g_tree_insert (notices->photos, g_strdup (sentence), photos);
    }
  if (!g_ptr_array_find_with_equal_func (photos, photo, g_str_equal, NULL))
    g_ptr_array_add (photos, g_strdup (photo));
}

static gboolean
write_sentence (void *sentence, void *photos, void *text)
{
  g_autofree char *names = g_strjoinv (", ", (char **)((GPtrArray *)photos)->pdata);

  g_string_append_printf (text, "\n• %s\n   %s", (const char *)sentence, names);
  return FALSE;
}

static void
write_part (GString *text, const char *heading, const EwNotices *notices)
{
  if (!notices || g_tree_nnodes (notices->photos) == 0)
    return;
  g_string_append_printf (text, "%s%s", text->len > 0 ? "\n\n" : "", heading);
  g_tree_foreach (notices->photos, write_sentence, text);
}

char *
ew_notices_report (const char *heading, const EwNotices *failures, const EwNotices *of_tools)
{
  GString *text = g_string_new (NULL);

  write_part (text, heading, failures);
  write_part (text, _ ("Edited, but a tool did less than usual:"), of_tools);
  return g_string_free (text, FALSE);
}
