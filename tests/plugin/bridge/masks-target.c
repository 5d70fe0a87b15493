/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Any text is refused with a message, or gives masks that can be rendered, moved, kept and read
 * again. */
#include "core/tools/local/local.h"
#include "plugin/bridge/masks/text.h"
#include "plugin/bridge/stored.h"
#include "tests/core/fuzz/target.h"
#include "tests/core/support.h"

static bool
is_overdue (void *deadline)
{
  return g_get_monotonic_time () > *(const gint64 *)deadline;
}

/* Sets `*kept` to the masks with what was found, unless time ran out. */
static const char *
render (const TestImage *photo, GBytes *masks, gint64 deadline, GBytes **kept)
{
  const EwSource source = test_source (photo);
  const EwHost host = { .cancelled = is_overdue, .data = &deadline };
  EwSession *session = test_need (ew_session_new (&ew_tool_local, &source, NULL, 1));
  TestImage result = test_image_copy (photo);
  const EwSink sink = test_sink (&result);
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_local, "show=overlay", values);
  ew_session_attach (session, g_bytes_get_data (masks, NULL));

  EwError error = ew_session_configure (session, values, &host);

  if (!error)
    error = ew_session_render (session, source.extent, &sink, &host);
  if (!error)
    *kept = ew_stored_wrap (
        EW_STORED_MASKS,
        ew_tool_local.stored.keep (ew_session_state (session), g_bytes_get_data (masks, NULL)));
  ew_session_free (session);
  test_image_free (&result);
  return error == ew_error_cancelled ? NULL : error;
}

static const char *
keep_and_read (GBytes *masks, const EwLikeness *photo, const EwLikeness *other)
{
  g_autofree char *text = NULL;
  g_autoptr (GBytes) same = NULL;
  g_autoptr (GBytes) moved = NULL;

  EW_TRY (ew_stored_write (EW_STORED_MASKS, masks, photo, &text));
  EW_TRY (ew_stored_read (EW_STORED_MASKS, text, photo, &same));
  return ew_stored_read (EW_STORED_MASKS, text, other, &moved);
}

const char *
fuzz_run (const uint8_t *bytes, const size_t size, const double seconds)
{
  static TestImage photo;
  static EwLikeness likeness;
  g_autofree char *text = g_strndup ((const char *)bytes, size);
  g_autoptr (GBytes) masks = NULL;
  g_autoptr (GBytes) kept = NULL;

  if (!photo.rgba)
    {
      photo = test_image_scene (24, 20, 1);
      likeness = test_likeness (&photo);
    }

  const EwError problem = ew_stored_read (EW_STORED_MASKS, text, &likeness, &masks);

  if (!masks)
    return ew_stored_is_empty (text) || (problem && g_utf8_validate (problem, -1, NULL))
               ? NULL
               : "It is refused without a message that can be shown.";
  EW_TRY (
      render (&photo, masks, g_get_monotonic_time () + (gint64)(seconds * G_USEC_PER_SEC), &kept));
  return kept ? keep_and_read (kept, &likeness, &(EwLikeness){ .width = 7, .height = 300 }) : NULL;
}
