/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The GEGL module: one operation for each tool. */
#include "plugin/bridge/translate.h"
#include <gegl-plugin.h>

#include "core/tools.h"
#include "plugin/gegl/operation.h"
#include "plugin/gegl/paste.h"

/* Translations lie beside the module, wherever it was installed. */
static void
bind_translations (const char *module_path)
{
  g_autofree char *folder = g_path_get_dirname (module_path);
  g_autofree char *locale = g_build_filename (folder, "locale", NULL);

#ifdef G_OS_WIN32
  /* Its bindtextdomain() takes the system's code page, and the path is in UTF-8. */
  g_autofree wchar_t *wide = g_utf8_to_utf16 (locale, -1, NULL, NULL, NULL);

  wbindtextdomain (GETTEXT_PACKAGE, wide);
#else
  bindtextdomain (GETTEXT_PACKAGE, locale);
#endif

  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}

/* Called by GModule on loading. The types are static, so their code must stay. */
G_MODULE_EXPORT const char *
g_module_check_init (GModule *module)
{
  g_module_make_resident (module);
  bind_translations (g_module_name (module));
  return NULL;
}

G_MODULE_EXPORT const GeglModuleInfo *
gegl_module_query (GTypeModule *module G_GNUC_UNUSED)
{
  static const GeglModuleInfo info = { GEGL_MODULE_ABI_VERSION };

  return &info;
}

G_MODULE_EXPORT gboolean
gegl_module_register (GTypeModule *module G_GNUC_UNUSED)
{
  for (const EwTool *const *tool = ew_tools; *tool; tool++)
    ew_operation_register (*tool);
  ew_paste_register ();
  return TRUE;
}
