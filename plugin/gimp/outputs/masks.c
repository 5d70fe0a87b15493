/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/outputs/masks.h"

#include "plugin/bridge/translate.h"
#include "plugin/gimp/job/render.h"
#include "plugin/gimp/outputs/pixels.h"
#include "plugin/layers/related.h"

/* A new mask or channel, and what the commit does with it. */
typedef struct
{
  GimpDrawable *photo;
  GimpChannel *channel;
  GimpChannelOps operation;
  GimpLayer *owner;   /* of a new layer mask, where that is not the photo */
  EwSession *session; /* that has the photo open already; or NULL */
} Delivery;

typedef struct
{
  const EwSink *sink;
  int x, y;
} Shift;

static void
write_shifted (EwRect rect, const EwEncoding encoding, const float *rgba, void *data)
{
  const Shift *shift = data;

  rect.x += shift->x;
  rect.y += shift->y;
  shift->sink->write (rect, encoding, rgba, shift->sink->data);
}

/* Renders the mask into the delivery's channel, where that lies on the photo, and queues `commit`.
 */
static gboolean
deliver (EwRun *run, const Delivery delivery, const EwCommitFunc commit, GError **error)
{
  if (!delivery.channel)
    return ew_fail_in_gimp (error);
  ew_run_adopt (run, GIMP_ITEM (delivery.channel));
  ew_run_watch (run, delivery.photo, EW_WATCH_WHOLE);

  GimpDrawable *target = GIMP_DRAWABLE (delivery.channel);
  Shift shift = { 0 };

  if (!gimp_item_is_layer_mask (GIMP_ITEM (target)))
    gimp_drawable_get_offsets (delivery.photo, &shift.x, &shift.y);

  g_autoptr (EwRender) render
      = delivery.session ? NULL : ew_render_new (run, delivery.photo, error);
  EwSession *session = render ? render->session : delivery.session;

  if (!session || !ew_render_configure (run, session, error))
    return FALSE;

  /* In its own space: through the photo's, the numbers would pass through that one's curve. */
  g_autoptr (EwPixels) pixels = ew_pixels_open (target, target);
  const EwRect extent = ew_pixels_source (pixels)->extent;

  shift.sink = ew_pixels_sink (pixels);
  ew_run_on_commit (run, commit, g_memdup2 (&delivery, sizeof delivery), g_free);
  return ew_render_to_sink (run, session,
                            (EwRect){ -shift.x, -shift.y, extent.width, extent.height },
                            &(EwSink){ write_shifted, &shift }, error);
}

/* Layer masks */

static const char *
floating_refusal (GimpDrawable *drawable)
{
  if (gimp_image_get_floating_sel (gimp_item_get_image (GIMP_ITEM (drawable))))
    return _ ("Anchor the floating selection first, or make it a layer.");
  return NULL;
}

static const char *
replace_mask_refusal (GimpDrawable *drawable)
{
  GimpDrawable *photo = ew_photo_of (drawable);

  if (!gimp_item_is_layer (GIMP_ITEM (photo)))
    return _ ("A channel cannot have a layer mask.");

  GimpLayerMask *mask = gimp_layer_get_mask (GIMP_LAYER (photo));
  const char *locked = mask ? ew_output_replace.refusal (GIMP_DRAWABLE (mask)) : NULL;

  return locked ? locked : floating_refusal (drawable);
}

static const char *
new_mask_refusal (GimpDrawable *drawable)
{
  GimpDrawable *photo = ew_photo_of (drawable);

  if (gimp_item_is_layer (GIMP_ITEM (photo)) && gimp_layer_get_mask (GIMP_LAYER (photo)))
    return _ ("The layer has a mask already. To overwrite it, choose “Replace the layer mask”.");
  return replace_mask_refusal (drawable);
}

static gboolean
add_mask (EwRun *run, void *data)
{
  const Delivery *delivery = data;
  GimpLayer *layer = GIMP_LAYER (delivery->photo);

  /* What was selected stays so. */
  return gimp_layer_add_mask (layer, GIMP_LAYER_MASK (delivery->channel))
         && gimp_layer_set_edit_mask (layer, run->drawables[0] != delivery->photo);
}

static gboolean
replace_mask (EwRun *run, void *data)
{
  GimpLayer *layer = GIMP_LAYER (((const Delivery *)data)->photo);

  return (!gimp_layer_get_mask (layer) || gimp_layer_remove_mask (layer, GIMP_MASK_DISCARD))
         && add_mask (run, data);
}

static gboolean
write_mask (EwRun *run, GimpDrawable *drawable, const EwCommitFunc commit, GError **error)
{
  GimpDrawable *photo = ew_photo_of (drawable);
  GimpLayerMask *mask = gimp_layer_create_mask (GIMP_LAYER (photo), GIMP_ADD_MASK_BLACK);

  return deliver (run, (Delivery){ .photo = photo, .channel = GIMP_CHANNEL (mask) }, commit, error);
}

static gboolean
add_mask_to_owner (EwRun *run G_GNUC_UNUSED, void *data)
{
  const Delivery *delivery = data;

  /* Or the next filter would work on the mask. */
  return gimp_layer_add_mask (delivery->owner, GIMP_LAYER_MASK (delivery->channel))
         && gimp_layer_set_edit_mask (delivery->owner, FALSE);
}

gboolean
ew_deliver_mask_for (EwRun *run, EwSession *session, GimpDrawable *photo, GimpLayer *layer,
                     GError **error)
{
  GimpLayerMask *mask = gimp_layer_create_mask (layer, GIMP_ADD_MASK_BLACK);

  return deliver (
      run,
      (Delivery){
          .photo = photo, .channel = GIMP_CHANNEL (mask), .owner = layer, .session = session },
      add_mask_to_owner, error);
}

/* Channels and the selection */

/* Inserting a channel selects it, which would leave the user's next stroke on it. */
static gboolean
select_again (const EwRun *run, GimpDrawable *photo)
{
  if (gimp_item_is_layer (GIMP_ITEM (photo)))
    return gimp_image_set_selected_layers (run->image,
                                           (const GimpLayer *[]){ GIMP_LAYER (photo), NULL });
  return gimp_image_set_selected_channels (run->image,
                                           (const GimpChannel *[]){ GIMP_CHANNEL (photo), NULL });
}

static gboolean
add_channel (EwRun *run, void *data)
{
  const Delivery *delivery = data;

  return gimp_image_insert_channel (run->image, delivery->channel, NULL, 0)
         && select_again (run, delivery->photo);
}

gboolean
ew_select_channel (GimpImage *image, GimpChannel *channel, const GimpChannelOps operation)
{
  gimp_context_push ();
  gimp_context_set_feather (FALSE);

  const gboolean done = gimp_image_select_item (image, operation, GIMP_ITEM (channel))
                        && gimp_image_remove_channel (image, channel);

  gimp_context_pop ();
  return done;
}

/* GIMP selects only by a channel that is in the image. */
static gboolean
change_selection (EwRun *run, void *data)
{
  const Delivery *delivery = data;

  return gimp_image_insert_channel (run->image, delivery->channel, NULL, 0)
         && ew_select_channel (run->image, delivery->channel, delivery->operation)
         && select_again (run, delivery->photo);
}

static gboolean
write_channel (EwRun *run, GimpDrawable *drawable, const EwCommitFunc commit,
               const GimpChannelOps operation, GError **error)
{
  GimpDrawable *photo = ew_photo_of (drawable);
  GeglColor *black = gegl_color_new ("black");
  g_autofree char *photo_name = gimp_item_get_name (GIMP_ITEM (photo));
  g_autofree char *name = g_strdup_printf ("%s (%s)", photo_name, _ (run->task.tool->title));
  GimpChannel *channel = gimp_channel_new (run->image, name, gimp_image_get_width (run->image),
                                           gimp_image_get_height (run->image), 50, black);

  g_object_unref (black);
  if (commit == change_selection)
    ew_run_watch (run, GIMP_DRAWABLE (gimp_image_get_selection (run->image)), EW_WATCH_WHOLE);
  if (channel)
    gimp_item_set_visible (GIMP_ITEM (channel), FALSE);
  return deliver (run, (Delivery){ photo, channel, operation, NULL, NULL }, commit, error);
}

static gboolean
write_new_mask (EwRun *run, GimpDrawable *drawable, GError **error)
{
  return write_mask (run, drawable, add_mask, error);
}

static gboolean
write_over_mask (EwRun *run, GimpDrawable *drawable, GError **error)
{
  return write_mask (run, drawable, replace_mask, error);
}

static gboolean
write_new_channel (EwRun *run, GimpDrawable *drawable, GError **error)
{
  return write_channel (run, drawable, add_channel, GIMP_CHANNEL_OP_REPLACE, error);
}

static gboolean
write_selection (EwRun *run, GimpDrawable *drawable, GError **error)
{
  return write_channel (run, drawable, change_selection, GIMP_CHANNEL_OP_REPLACE, error);
}

static gboolean
write_sum (EwRun *run, GimpDrawable *drawable, GError **error)
{
  return write_channel (run, drawable, change_selection, GIMP_CHANNEL_OP_ADD, error);
}

static gboolean
write_difference (EwRun *run, GimpDrawable *drawable, GError **error)
{
  return write_channel (run, drawable, change_selection, GIMP_CHANNEL_OP_SUBTRACT, error);
}

static gboolean
write_intersection (EwRun *run, GimpDrawable *drawable, GError **error)
{
  return write_channel (run, drawable, change_selection, GIMP_CHANNEL_OP_INTERSECT, error);
}

const EwOutput ew_output_selection
    = { "selection", N_ ("Selection"), EW_OUTPUT_MASK, false, floating_refusal, write_selection };

const EwOutput ew_output_add_to_selection
    = { "add-to-selection", N_ ("Add to the selection"), EW_OUTPUT_MASK, false, floating_refusal,
        write_sum };

const EwOutput ew_output_subtract_from_selection = { "subtract-from-selection",
                                                     N_ ("Subtract from the selection"),
                                                     EW_OUTPUT_MASK,
                                                     false,
                                                     floating_refusal,
                                                     write_difference };

const EwOutput ew_output_intersect_with_selection = { "intersect-with-selection",
                                                      N_ ("Intersect with the selection"),
                                                      EW_OUTPUT_MASK,
                                                      false,
                                                      floating_refusal,
                                                      write_intersection };

const EwOutput ew_output_layer_mask
    = { "layer-mask", N_ ("Layer mask"), EW_OUTPUT_MASK, false, new_mask_refusal, write_new_mask };

const EwOutput ew_output_replace_layer_mask = { "replace-layer-mask", N_ ("Replace the layer mask"),
                                                EW_OUTPUT_MASK,       false,
                                                replace_mask_refusal, write_over_mask };

const EwOutput ew_output_channel
    = { "channel", N_ ("Channel"), EW_OUTPUT_MASK, false, floating_refusal, write_new_channel };
