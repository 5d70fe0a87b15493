/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/paste.h"

#include <gegl-plugin.h>
#include <gmodule.h>
#include <stdbool.h>

#include "plugin/bridge/effect-notes.h"

#define TYPE_NAME "EwPasteOperation"

enum
{
  FAILURES = 1,
  NOTICES,
};

static int failures;
static int last_ticket;
static GString *notices;
G_LOCK_DEFINE_STATIC (notices);

void
ew_paste_count_failure (void)
{
  g_atomic_int_inc (&failures);
}

void
ew_paste_keep_notice (const int ticket, const char *title, const char *notice)
{
  G_LOCK (notices);
  if (!notices)
    notices = g_string_new (NULL);
  if (ticket != last_ticket)
    g_string_printf (notices, "%d", ticket);
  last_ticket = ticket;
  g_string_append_printf (notices, "\n%s\n%s", title, notice);
  G_UNLOCK (notices);
}

static void
prepare (GeglOperation *operation)
{
  const Babl *format = gegl_operation_get_source_format (operation, "aux");

  gegl_operation_set_format (operation, "output", format ? format : babl_format ("RGBA float"));
}

static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  const GeglRectangle *box = gegl_operation_source_get_bounding_box (operation, "aux");

  return box ? *box : (GeglRectangle){ 0 };
}

/* The buffer itself goes on, so every bit stays as it is, under transparency too. */
static gboolean
process (GeglOperation *operation G_GNUC_UNUSED, GeglOperationContext *context,
         const char *output_pad, const GeglRectangle *roi G_GNUC_UNUSED,
         const int level G_GNUC_UNUSED)
{
  gegl_operation_context_set_object (context, output_pad,
                                     gegl_operation_context_get_object (context, "aux"));
  return TRUE;
}

static void
get_property (GObject *object G_GNUC_UNUSED, const guint id, GValue *value,
              GParamSpec *spec G_GNUC_UNUSED)
{
  G_LOCK (notices);
  if (id == FAILURES)
    g_value_set_int (value, g_atomic_int_get (&failures));
  else
    g_value_set_string (value, notices ? notices->str : "");
  G_UNLOCK (notices);
}

/* GIMP writes back every property that it has read. */
static void
set_property (GObject *object G_GNUC_UNUSED, const guint id G_GNUC_UNUSED,
              const GValue *value G_GNUC_UNUSED, GParamSpec *spec G_GNUC_UNUSED)
{
}

/* GIMP 3.2 lets no plug-in use a hidden operation, so there it has to show in the list. */
static bool
may_hide (void)
{
  GModule *program = g_module_open (NULL, 0);
  void *major = NULL, *minor = NULL;
  const bool is_older = program && g_module_symbol (program, "gimp_major_version", &major)
                        && g_module_symbol (program, "gimp_minor_version", &minor)
                        && 100 * *(const guint *)major + *(const guint *)minor < 301;

  if (program)
    g_module_close (program);
  return is_older;
}

static void
class_init (void *klass, void *data G_GNUC_UNUSED)
{
  GObjectClass *object_class = klass;
  GeglOperationClass *operation_class = klass;

  object_class->get_property = get_property;
  object_class->set_property = set_property;
  operation_class->threaded = FALSE;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->process = process;
  g_object_class_install_property (object_class, FAILURES,
                                   g_param_spec_int (EW_FAILURES, EW_FAILURES, EW_FAILURES,
                                                     G_MININT, G_MAXINT, 0, G_PARAM_READWRITE));
  g_object_class_install_property (
      object_class, NOTICES,
      g_param_spec_string (EW_NOTICES, EW_NOTICES, EW_NOTICES, "", G_PARAM_READWRITE));
  gegl_operation_class_set_keys (operation_class, "name", EW_PASTE_OPERATION, "categories",
                                 may_hide () ? "hidden" : "misc", "description",
                                 "Part of Edgewise, for its own use", NULL);
}

void
ew_paste_register (void)
{
  const GTypeInfo info = {
    .class_size = sizeof (GeglOperationComposerClass),
    .class_init = class_init,
    .instance_size = sizeof (GeglOperationComposer),
  };

  if (!g_type_from_name (TYPE_NAME))
    g_type_register_static (GEGL_TYPE_OPERATION_COMPOSER, TYPE_NAME, &info, 0);
}
