/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reading a parasite that holds a text. */
#pragma once

#include <libgimp/gimp.h>

/* Frees `parasite`, and gives its text for g_free(). NULL for NULL. */
static inline char *
ew_parasite_take_text (GimpParasite *parasite)
{
  guint32 size = 0;
  const char *data = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  char *text = g_strndup (data, size);

  g_clear_pointer (&parasite, gimp_parasite_free);
  return text;
}
