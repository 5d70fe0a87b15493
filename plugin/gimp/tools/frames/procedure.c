/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Smooth Across Frames on the selected layers. Results wait in GIMP until the commit, so every
 * frame is made from the originals; the plug-in has only those in reach open. */
#include "core/tools/frames/frames.h"

#include "plugin/gimp/job/description.h"
#include "plugin/gimp/job/render.h"
#include "plugin/layers/order.h"
#include "plugin/layers/related.h"
#include "plugin/layers/tools/frames.h"

#include "plugin/bridge/translate.h"
#include "plugin/gimp/outputs/deliver.h"
#include "plugin/gimp/outputs/pixels.h"

typedef struct
{
  GimpDrawable *layer;
  EwPixels *pixels; /* in the layer's own coordinates; NULL while it is out of reach */
  int x, y;         /* its corner, seen from the frame being made */
} Frame;

static const char *
middle_refusal (GimpDrawable *drawable)
{
  return ew_output_new_layer.refusal (drawable);
}

static const EwOutput output_middle = {
  .name = "middle-frame",
  .label = N_ ("New layer, middle frame only"),
  .within_selection = true,
  .refusal = middle_refusal,
};

static const EwOutput *const outputs[]
    = { &ew_output_replace, &ew_output_new_layer, &output_middle, NULL };

static gboolean
check (const EwRun *run, GError **error)
{
  g_autoptr (GPtrArray) layers = ew_layers_in_order (run->drawables);

  if (layers->len != (guint)run->n_drawables)
    return ew_fail (error, _ ("The frames must be different layers, not masks or channels."));
  if (layers->len < 2)
    return ew_fail (error, _ ("Select two or more layers as the frames: hold Shift and click them "
                              "in the Layers dialog."));
  return TRUE;
}

static void
read_frame (EwRect rect, const EwEncoding encoding, float *rgba, void *data)
{
  const Frame *frame = data;
  const EwSource *own = ew_pixels_source (frame->pixels);

  rect.x -= frame->x;
  rect.y -= frame->y;
  own->read (rect, encoding, rgba, own->data);
}

/* A frame stays open from one result to the next, so that its pixels cross from GIMP only once. */
static EwSource
open_frame (Frame *frame, GimpDrawable *current)
{
  int x = 0, y = 0;

  if (!frame->pixels)
    frame->pixels = ew_pixels_open (frame->layer, frame->layer);
  gimp_drawable_get_offsets (frame->layer, &frame->x, &frame->y);
  gimp_drawable_get_offsets (current, &x, &y);
  frame->x -= x;
  frame->y -= y;

  EwSource source = *ew_pixels_source (frame->pixels);

  source.extent.x = frame->x;
  source.extent.y = frame->y;
  source.read = read_frame;
  source.data = frame;
  return source;
}

static void
close_frames (Frame *frames, const int count)
{
  for (int i = 0; i < count; i++)
    g_clear_pointer (&frames[i].pixels, ew_pixels_close);
}

static gboolean
make_frame (EwRun *run, Frame *frames, const int index, const bool in_place, GError **error)
{
  GimpDrawable *layer = frames[index].layer;
  EwSource others[EW_FRAMES_MAX_OTHERS] = { 0 };
  EwRect selected;

  if (!ew_run_aim (run, layer, error))
    return FALSE;

  const int n_others = run->task.n_aux;

  close_frames (frames, index - n_others / 2);
  if (!ew_selected_rect (layer, &selected))
    return TRUE;
  for (int i = 0; i < n_others; i++)
    if (run->task.aux[i])
      others[i] = open_frame (&frames[index + ew_frames_offset (i)], layer);

  const EwSource own = open_frame (&frames[index], layer);
  EwSession *session = ew_session_new_many (run->task.tool, &own, others, n_others, 1);
  const gboolean done
      = ew_render_configure (run, session, error)
        && (in_place ? ew_deliver_in_place (run, session, layer, error)
                     : ew_deliver_as_layer (run, session,
                                            ew_deliver_copy (run, GIMP_LAYER (layer), error),
                                            GIMP_LAYER (layer), error));

  ew_session_free (session);
  return done;
}

/* Under the later frames it would not be seen. It is the selected layer by now. */
static gboolean
raise_middle_frame (EwRun *run, void *data G_GNUC_UNUSED)
{
  g_autoptr (GPtrArray) layers = ew_layers_in_order (run->drawables);
  g_autofree GimpLayer **selected = gimp_image_get_selected_layers (run->image);
  GimpItem *top = layers->pdata[layers->len - 1];

  return selected && selected[0]
         && gimp_image_reorder_item (run->image, GIMP_ITEM (selected[0]),
                                     gimp_item_get_parent (top),
                                     gimp_image_get_item_position (run->image, top));
}

static gboolean
apply (EwRun *run, GError **error)
{
  const EwOutput *output = ew_request_output (&run->request);
  const int first = output == &output_middle ? ew_frames_middle (run->n_drawables) : 0;
  const int count = output == &output_middle ? 1 : run->n_drawables;
  g_autoptr (GPtrArray) layers = ew_layers_in_order (run->drawables);
  gboolean done = TRUE;
  EwRect selected;

  if (count == 1 && !ew_selected_rect (layers->pdata[first], &selected))
    return ew_fail (error, _ ("The selection does not touch the middle frame."));

  Frame *frames = g_new0 (Frame, run->n_drawables);

  for (int i = 0; i < run->n_drawables; i++)
    frames[i].layer = layers->pdata[i];
  for (int i = 0; done && i < count; i++)
    {
      ew_run_set_part (run, i, count);
      done = make_frame (run, frames, first + i, output == &ew_output_replace, error);
    }

  if (done && output == &output_middle)
    ew_run_on_commit (run, raise_middle_frame, NULL, NULL);

  close_frames (frames, run->n_drawables);
  g_free (frames);
  return done;
}

const EwProcedure ew_procedure_frames = {
  .tool = &ew_tool_frames,
  .rule = ew_rule_frames,
  .outputs = outputs,
  .check = check,
  .apply = apply,
};
