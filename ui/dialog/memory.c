/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/dialog/memory.h"

#include <libgimp/gimpui.h>

#define WINDOW "window"

/* A first window takes most of a small screen, and this much of a large one. */
#define FIRST_SHARE 0.9
#define FIRST_WIDTH 1500
#define FIRST_HEIGHT 950

static char *
file_name (void)
{
  return g_build_filename (gimp_directory (), "edgewise-dialog.ini", NULL);
}

/* A missing or damaged file is as good as an empty one. */
static GKeyFile *
load (void)
{
  GKeyFile *keys = g_key_file_new ();
  g_autofree char *path = file_name ();

  g_key_file_load_from_file (keys, path, G_KEY_FILE_NONE, NULL);
  return keys;
}

static int
length (GKeyFile *keys, const char *key, const int first, const int room)
{
  const int kept = g_key_file_get_integer (keys, WINDOW, key, NULL);

  return kept > 0 ? MIN (kept, room) : MIN (first, (int)(FIRST_SHARE * room));
}

void
ew_memory_restore (const EwRemembered *parts)
{
  g_autoptr (GKeyFile) keys = load ();
  const char *tool = parts->tool;
  GdkRectangle screen;

  gdk_monitor_get_workarea (gimp_get_monitor_at_pointer (), &screen);
  gtk_window_set_default_size (parts->window, length (keys, "width", FIRST_WIDTH, screen.width),
                               length (keys, "height", FIRST_HEIGHT, screen.height));
  if (g_key_file_get_boolean (keys, WINDOW, "maximized", NULL))
    gtk_window_maximize (parts->window);
  g_object_set (parts->canvas, "split", g_key_file_get_boolean (keys, tool, "split", NULL), NULL);
  if (parts->advanced)
    gtk_expander_set_expanded (parts->advanced,
                               g_key_file_get_boolean (keys, tool, "advanced", NULL));
}

void
ew_memory_save (const EwRemembered *parts)
{
  g_autoptr (GKeyFile) keys = load ();
  g_autofree char *path = file_name ();
  const char *tool = parts->tool;
  const gboolean maximized = gtk_window_is_maximized (parts->window);
  gboolean split;
  int width, height;

  gtk_window_get_size (parts->window, &width, &height);
  g_object_get (parts->canvas, "split", &split, NULL);
  if (!maximized)
    {
      g_key_file_set_integer (keys, WINDOW, "width", width);
      g_key_file_set_integer (keys, WINDOW, "height", height);
    }
  g_key_file_set_boolean (keys, WINDOW, "maximized", maximized);
  g_key_file_set_boolean (keys, tool, "split", split);
  g_key_file_set_boolean (keys, tool, "advanced",
                          parts->advanced && gtk_expander_get_expanded (parts->advanced));
  /* Failing costs the user a window's size, which is not worth a message. */
  g_key_file_save_to_file (keys, path, NULL);
}
