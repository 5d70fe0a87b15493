/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "tests/core/fuzz/strokes.h"

#include "core/masks/strokes/stroke-file.h"
#include "core/tools/brush/brush.h"
#include "tests/core/support.h"

#include <string.h>

/* No fuzzer would guess the checksum, so it is appended. */
static uint8_t *
with_checksum (const uint8_t *bytes, const size_t words)
{
  uint8_t *file = test_need (malloc (4 * (words + 1)));
  uint32_t sum = 0;

  memcpy (file, bytes, 4 * words);
  for (const uint8_t *at = bytes; at < bytes + 4 * words; at += 4)
    sum = 31 * sum + (at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24);
  for (int i = 0; i < 4; i++)
    file[4 * words + i] = (uint8_t)(sum >> 8 * i);
  return file;
}

static const char *
paint (const TestImage *photo, const EwStrokes *strokes)
{
  const EwSource source = test_source (photo);
  EwSession *session = test_need (ew_session_new (&ew_tool_brush, &source, NULL, 1));
  TestImage mask = test_image_copy (photo);
  const EwSink sink = test_sink (&mask);
  double values[EW_MAX_PARAMS];

  test_settings (&ew_tool_brush, "show=mask", values);
  ew_session_attach (session, strokes);

  const char *fault = ew_session_configure (session, values, NULL);

  if (!fault)
    fault = ew_session_render (session, source.extent, &sink, NULL);
  for (size_t i = 0; !fault && i < 4 * ew_rect_area (source.extent); i++)
    if (!(mask.rgba[i] > -1e-4f && mask.rgba[i] < 1.0001f))
      fault = "The mask is beyond 0..1";
  test_image_free (&mask);
  ew_session_free (session);
  return fault;
}

const char *
fuzz_strokes (const uint8_t *bytes, const size_t size)
{
  TestImage photo = test_image_scene (40, 20, 1);
  const EwLikeness likeness = test_likeness (&photo);
  uint8_t *file = with_checksum (bytes, size / 4);
  const char *fault = NULL;

  for (int sealed = 0; !fault && sealed < 2; sealed++)
    {
      EwStrokes *strokes = NULL;
      const EwError refusal
          = ew_strokes_read (sealed ? file : bytes, sealed ? size / 4 * 4 + 4 : size, &likeness,
                             &strokes, &(bool){ 0 });

      if (!refusal == !strokes)
        fault = "The reader gives both strokes and an error, or neither";
      else if (strokes)
        fault = paint (&photo, strokes);
      free (strokes);
    }
  free (file);
  test_image_free (&photo);
  return fault;
}
