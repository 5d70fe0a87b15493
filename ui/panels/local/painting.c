/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/local/painting.h"

#include "core/base/shared.h"
#include "core/masks/snap.h"
#include "core/masks/strokes/marks.h"
#include "plugin/bridge/properties.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/related.h"

/* Where the brush's size starts, as a share of the layer's shorter side. */
#define FIRST_SIZE 0.06

/* Masks are painted on a reduced copy, and the preview may be showing a smaller one still. */
static EwRect
with_reach (const EwPartPainter *self, const EwRect dabs)
{
  const EwLayer layer = { .extent = ew_dialog_get_area (self->dialog) };
  const int shown = (int)ceil (1 / ew_canvas_get_zoom (ew_dialog_get_canvas (self->dialog)));

  return ew_rect_grow (dabs, (EW_SNAP_REACH + 1) * MAX (ew_marks_factor (&layer), shown));
}

static void
on_painted (void *data, const EwError error, const EwRect changed)
{
  EwPartPainter *self = data;
  EwPart *part = ew_editor_part (self->editor);
  size_t size = 0;
  EwStrokes *copy = error ? NULL : ew_stroke_log_copy (&self->log, &size);
  const EwStrokes *strokes
      = copy ? ew_strokes_share (copy->dabs, copy->count, copy->settled) : NULL;
  const EwRect rect = with_reach (self, changed);

  free (copy);
  if (!strokes)
    {
      self->editor->listener.failed (self->editor->listener.data, ew_error_memory);
      return;
    }
  if (!self->has_begun)
    ew_editor_begin (self->editor, NULL);
  /* The stroke would not show. */
  if (!self->has_begun && ew_dialog_get_value (self->dialog, EW_LOCAL_SHOW) == EW_LOCAL_SHOW_RESULT
      && (ew_editor_mask (self->editor)->hidden
          || !ew_local_mask_adjusts (ew_editor_mask (self->editor))))
    ew_dialog_set_value (self->dialog, EW_LOCAL_SHOW, EW_LOCAL_SHOW_OVERLAY);
  self->has_begun = self->log.drawing;
  ew_shared_unref (part->strokes);
  ew_shared_unref (self->logged);
  part->strokes = strokes;
  self->logged = ew_shared_ref (strokes);
  ew_editor_end (self->editor, self->log.drawing ? &rect : NULL);
}

void
ew_part_painter_init (EwPartPainter *self, EwDialog *dialog, EwEditor *editor)
{
  const EwRect extent = ew_drawable_extent (editor->layer);

  *self = (EwPartPainter){ .dialog = dialog, .editor = editor };
  self->pointer
      = ew_pointer_new (ew_dialog_get_canvas (dialog), (EwPaper){ &self->log, on_painted, self });
  if (!ew_dialog_get_args (dialog)->is_last_image)
    ew_dialog_set_param (dialog, &ew_pen_params[EW_PEN_SIZE],
                         round (FIRST_SIZE * MIN (extent.width, extent.height)));
  ew_dialog_set_param (dialog, &ew_pen_params[EW_PEN_MODE], EW_PEN_INCLUDE);
}

void
ew_part_painter_clear (EwPartPainter *self)
{
  ew_stroke_log_free (&self->log);
  ew_shared_unref (self->logged);
  g_free (self->pointer);
}

void
ew_part_painter_refresh (EwPartPainter *self)
{
  GObject *config = G_OBJECT (ew_dialog_get_request (self->dialog)->config);
  const EwPart *part = ew_editor_part (self->editor);
  EwPointerSettings settings = { .is_off = !part || !ew_kind_is_painted (part->kind),
                                 .inverted = part && part->values[EW_PART_INVERT] != 0 };
  const EwStrokes *strokes = settings.is_off ? NULL : part->strokes;
  double spread;

  if (strokes != self->logged || (settings.is_off && self->log.drawing))
    {
      ew_shared_unref (self->logged);
      self->logged = ew_shared_ref (strokes);
      self->has_begun = FALSE;
      if (ew_stroke_log_start_from (&self->log, strokes))
        {
          ew_shared_unref (g_steal_pointer (&self->logged));
          settings.is_off = TRUE;
        }
    }
  ew_params_get (config, ew_pen_params, EW_PEN_MODE + 1, settings.pen);
  ew_params_get (config, &ew_brush_params[EW_BRUSH_SPREAD], 1, &spread);
  settings.flags = (EwSpread)spread == EW_SPREAD_LOCAL ? EW_DAB_STAYS : EW_DAB_GROWS;
  if (settings.flags == EW_DAB_GROWS)
    settings.pen[EW_PEN_FEATHER] = 0;
  ew_pointer_set (self->pointer, &settings);
}

/* One touch should bring back a whole piece of sky. */
void
ew_part_painter_suit (const EwPartPainter *self)
{
  const EwPart *part = ew_editor_part (self->editor);

  ew_dialog_set_param (self->dialog, &ew_brush_params[EW_BRUSH_SPREAD],
                       part && part->kind == EW_PART_SKY ? EW_SPREAD_FILL : EW_SPREAD_LOCAL);
  ew_dialog_set_param (self->dialog, &ew_pen_params[EW_PEN_MODE], EW_PEN_INCLUDE);
}
