/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/edits/notices.h"

struct EwNotices
{
  GPtrArray *sentences;
  GPtrArray *photos; /* for each sentence, a GPtrArray of names */
};

EwNotices *
ew_notices_new (void)
{
  EwNotices *notices = g_new (EwNotices, 1);

  *notices = (EwNotices){ g_ptr_array_new_with_free_func (g_free),
                          g_ptr_array_new_with_free_func ((GDestroyNotify)g_ptr_array_unref) };
  return notices;
}

void
ew_notices_free (EwNotices *notices)
{
  g_ptr_array_unref (notices->sentences);
  g_ptr_array_unref (notices->photos);
  g_free (notices);
}

void
ew_notices_add (EwNotices *notices, const char *photo, const char *title, const char *notice)
{
  g_autofree char *sentence = title ? g_strdup_printf ("%s: %s", title, notice) : g_strdup (notice);
  guint index = 0;

  if (!g_ptr_array_find_with_equal_func (notices->sentences, sentence, g_str_equal, &index))
    {
      index = notices->sentences->len;
      g_ptr_array_add (notices->sentences, g_steal_pointer (&sentence));
      g_ptr_array_add (notices->photos, g_ptr_array_new_null_terminated (1, g_free, TRUE));
    }
  if (!g_ptr_array_find_with_equal_func (notices->photos->pdata[index], photo, g_str_equal, NULL))
    g_ptr_array_add (notices->photos->pdata[index], g_strdup (photo));
}

void
ew_notices_write (const EwNotices *notices, GString *text)
{
  for (guint i = 0; i < notices->sentences->len; i++)
    {
      const GPtrArray *photos = notices->photos->pdata[i];
      g_autofree char *names = g_strjoinv (", ", (char **)photos->pdata);

      g_string_append_printf (text, "%s%s\n(%s)", text->len > 0 ? "\n\n" : "",
                              (const char *)notices->sentences->pdata[i], names);
    }
}
