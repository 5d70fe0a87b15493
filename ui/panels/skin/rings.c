/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/skin/rings.h"

#include "ui/canvas/draw.h"

/* In widget units. */
#define MARK_RADIUS 8
#define MARK_ARM 4

static void
add_spots (cairo_t *cr, const EwDialog *dialog, const EwSpot *spots, const int count)
{
  EwCanvas *canvas = ew_dialog_get_canvas (dialog);
  const EwRect area = ew_dialog_get_area (dialog);

  for (const EwSpot *spot = spots; spot < spots + count; spot++)
    {
      double x = (double)area.x + spot->center.x, y = (double)area.y + spot->center.y;

      ew_canvas_to_widget (canvas, &x, &y);
      cairo_new_sub_path (cr);
      cairo_arc (cr, x, y, spot->radius * ew_canvas_get_unit (canvas), 0, 2 * G_PI);
    }
}

/* With a plus for skin, and with a minus for what is not. */
static void
add_marks (cairo_t *cr, const EwDialog *dialog, const EwSkinReport *report)
{
  const EwRect area = ew_dialog_get_area (dialog);

  for (int i = 0; i < 2 * EW_SKIN_MARKS; i++)
    {
      double x = ew_dialog_get_value (dialog, EW_SKIN_MARK + 2 * i);
      double y = ew_dialog_get_value (dialog, EW_SKIN_MARK + 2 * i + 1);

      if (x < 0 || y < 0 || report->has_moved[i])
        continue;
      x = area.x + x * area.width;
      y = area.y + y * area.height;
      ew_canvas_to_widget (ew_dialog_get_canvas (dialog), &x, &y);
      cairo_new_sub_path (cr);
      cairo_arc (cr, x, y, MARK_RADIUS, 0, 2 * G_PI);
      for (int arm = 0; arm < (i < EW_SKIN_MARKS ? 2 : 1); arm++)
        {
          cairo_move_to (cr, x - MARK_ARM * !arm, y - MARK_ARM * arm);
          cairo_line_to (cr, x + MARK_ARM * !arm, y + MARK_ARM * arm);
        }
    }
}

void
ew_rings_draw (cairo_t *cr, const EwDialog *dialog, const EwSkinReport *report)
{
  cairo_save (cr);
  cairo_new_path (cr);
  add_marks (cr, dialog, report);
  add_spots (cr, dialog, report->spots, report->n_healed);
  ew_stroke_light_on_dark (cr, 0.85);
  cairo_set_dash (cr, (double[]){ 3 }, 1, 0);
  add_spots (cr, dialog, report->spots + report->n_healed, report->n_spared);
  ew_stroke_light_on_dark (cr, 0.6);
  cairo_restore (cr);
}

gboolean
ew_rings_contain (const EwDialog *dialog, const EwSkinReport *report, const double x,
                  const double y)
{
  const EwRect area = ew_dialog_get_area (dialog);
  const EwPoint place = { (float)(x - area.x), (float)(y - area.y) };

  for (const EwSpot *spot = report->spots; spot < report->spots + report->n_healed; spot++)
    if (ew_point_distance (place, spot->center) <= spot->radius)
      return TRUE;
  return FALSE;
}
