/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Split into Base and Detail: a layer becomes a group of layers that add up to it. */
#include "config.h"

#include "core/tools/split/split.h"

#include <glib/gi18n.h>

#include "plugin/gegl/buffer-io.h"
#include "plugin/procedure.h"
#include "plugin/render.h"
#include "plugin/split/peel.h"

typedef struct
{
  GimpLayer *original;
  int n_parts;
  GimpLayer *parts[EW_SPLIT_MAX_SCALES + 1]; /* from the finest detail down to the base */
} Stack;

static gboolean
has_visible_effects (GimpDrawable *drawable)
{
  g_autofree GimpDrawableFilter **effects = gimp_drawable_get_filters (drawable);

  for (int i = 0; effects && effects[i]; i++)
    if (gimp_drawable_filter_get_visible (effects[i]))
      return TRUE;
  return FALSE;
}

static gboolean
check (const EwRun *run, GError **error)
{
  for (int i = 0; i < run->n_drawables; i++)
    {
      GimpItem *item = GIMP_ITEM (run->drawables[i]);
      g_autofree char *name = gimp_item_get_name (item);

      if (!gimp_item_is_layer (item))
        return ew_fail (error, _ ("“%s” is a mask or a channel. Only layers can be split."), name);
      if (gimp_item_is_group (item))
        return ew_fail (error, _ ("“%s” is a layer group. Merge it before splitting it."), name);
      if (gimp_layer_is_floating_sel (GIMP_LAYER (item)))
        return ew_fail (error, _ ("Anchor the floating selection, or make it a layer, before "
                                  "splitting it."));
      if (has_visible_effects (run->drawables[i]))
        return ew_fail (error,
                        _ ("“%s” has layer effects, which its parts would lack. Merge or "
                           "hide them before splitting it."),
                        name);
    }
  return TRUE;
}

/* The space in which layers add up as the numbers that the image stores. */
static GimpLayerColorSpace
stored_space (GimpDrawable *drawable)
{
  const BablModelFlag flags = babl_get_model_flags (gimp_drawable_get_format (drawable));

  if (flags & BABL_MODEL_FLAG_LINEAR)
    return GIMP_LAYER_COLOR_SPACE_RGB_LINEAR;
  return flags & BABL_MODEL_FLAG_PERCEPTUAL ? GIMP_LAYER_COLOR_SPACE_RGB_PERCEPTUAL
                                            : GIMP_LAYER_COLOR_SPACE_RGB_NON_LINEAR;
}

/* An empty layer over `original`, with alpha, not yet in the image. */
static GimpLayer *
new_part (EwRun *run, GimpDrawable *original, const char *name)
{
  GimpLayer *part = gimp_layer_new (
      run->image, name, gimp_drawable_get_width (original), gimp_drawable_get_height (original),
      gimp_drawable_type_with_alpha (original), 100, GIMP_LAYER_MODE_NORMAL);
  int x = 0;
  int y = 0;

  if (!part)
    return NULL;
  ew_run_adopt (run, GIMP_ITEM (part));
  return gimp_drawable_get_offsets (original, &x, &y) && gimp_layer_set_offsets (part, x, y) ? part
                                                                                             : NULL;
}

/* Clipped to the base, the detail needs no alpha of its own and leaves the base's as it is. */
static gboolean
make_detail (GimpLayer *part, const GimpLayerColorSpace space)
{
  return gimp_layer_set_mode (part, GIMP_LAYER_MODE_LINEAR_LIGHT)
         && gimp_layer_set_blend_space (part, space) && gimp_layer_set_composite_space (part, space)
         && gimp_layer_set_composite_mode (part, GIMP_LAYER_COMPOSITE_CLIP_TO_BACKDROP);
}

static gboolean
make_stack (EwRun *run, GimpDrawable *original, Stack *stack)
{
  const int scales = (int)run->values[EW_SPLIT_SCALES];

  *stack = (Stack){ .original = GIMP_LAYER (original), .n_parts = scales + 1 };
  for (int i = 0; i < stack->n_parts; i++)
    {
      const EwChoice *choice = &ew_tool_split.params[EW_SPLIT_SHOW].choices[i < scales ? i + 1 : 0];

      stack->parts[i] = new_part (run, original, _ (choice->label));
      if (!stack->parts[i]
          || (i < scales && !make_detail (stack->parts[i], stored_space (original))))
        return FALSE;
    }
  return TRUE;
}

static void
store (GeglBuffer *pixels, GimpDrawable *drawable)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);

  gegl_buffer_copy (pixels, NULL, GEGL_ABYSS_NONE, buffer, NULL);
  gegl_buffer_flush (buffer);
}

/* Has `session` render each smoothing in turn, and peels it off. */
static gboolean
peel_parts (EwRun *run, EwSession *session, EwPeel *peel, const Stack *stack, const int index,
            GError **error)
{
  const int scales = stack->n_parts - 1;
  const GeglRectangle *extent = gegl_buffer_get_extent (peel->rest);
  const EwSink sink = ew_peel_sink (peel);
  EwRun level = *run;

  level.values[EW_SPLIT_SHOW] = 0;
  for (int i = 0; i < scales; i++)
    {
      level.values[EW_SPLIT_RADIUS] = ew_split_radius (run->values, i + 1);
      ew_run_set_part (&level, index * scales + i, run->n_drawables * scales);
      if (!ew_render_configure (&level, session, error)
          || !ew_render_to_sink (&level, session, (EwRect){ 0, 0, extent->width, extent->height },
                                 &sink, error))
        return FALSE;
      store (peel->detail, GIMP_DRAWABLE (stack->parts[i]));
    }
  store (peel->rest, GIMP_DRAWABLE (stack->parts[scales]));
  return TRUE;
}

static gboolean
fill_stack (EwRun *run, const Stack *stack, const int index, GError **error)
{
  const Babl *format = gimp_drawable_get_format (GIMP_DRAWABLE (stack->parts[0]));
  g_autoptr (GeglBuffer) remote = gimp_drawable_get_buffer (GIMP_DRAWABLE (stack->original));
  const GeglRectangle *extent = gegl_buffer_get_extent (remote);
  g_autoptr (GeglBuffer) picture = gegl_buffer_new (extent, format);
  g_autoptr (GeglBuffer) detail = gegl_buffer_new (extent, format);

  gegl_buffer_copy (remote, NULL, GEGL_ABYSS_NONE, picture, NULL);

  g_autoptr (GeglBuffer) rest = gegl_buffer_dup (picture);
  EwBufferIo io = { .buffer = picture, .space = ew_working_space (format) };
  EwPeel peel = { rest, detail, io.space };
  const EwSource source = ew_buffer_source (&io, extent);
  EwSession *session = ew_session_new (&ew_tool_split, &source, NULL, 1);
  const gboolean filled = peel_parts (run, session, &peel, stack, index, error);

  ew_session_free (session);
  return filled;
}

static gboolean
copy_mask (GimpLayer *from, GimpLayer *to)
{
  GimpLayerMask *mask = gimp_layer_get_mask (from);

  if (!mask)
    return TRUE;

  g_autoptr (GeglBuffer) pixels = gimp_drawable_get_buffer (GIMP_DRAWABLE (mask));
  GimpLayerMask *copy = gimp_layer_create_mask (to, GIMP_ADD_MASK_WHITE);

  if (!copy)
    return FALSE;
  store (pixels, GIMP_DRAWABLE (copy));
  return gimp_layer_add_mask (to, copy)
         && gimp_layer_set_apply_mask (to, gimp_layer_get_apply_mask (from));
}

/* The group shows in the image as the original did, which is hidden. */
static gboolean
take_over (GimpLayer *group, GimpLayer *original)
{
  return gimp_layer_set_mode (group, gimp_layer_get_mode (original))
         && gimp_layer_set_blend_space (group, gimp_layer_get_blend_space (original))
         && gimp_layer_set_composite_space (group, gimp_layer_get_composite_space (original))
         && gimp_layer_set_composite_mode (group, gimp_layer_get_composite_mode (original))
         && gimp_layer_set_opacity (group, gimp_layer_get_opacity (original))
         && copy_mask (original, group)
         && gimp_item_set_visible (GIMP_ITEM (group), gimp_item_get_visible (GIMP_ITEM (original)))
         && gimp_item_set_visible (GIMP_ITEM (original), FALSE);
}

static gboolean
insert_stack (EwRun *run, void *data)
{
  const Stack *stack = data;
  GimpItem *original = GIMP_ITEM (stack->original);
  g_autofree char *original_name = gimp_item_get_name (original);
  /* Translators: the name of a layer group; %s is the name of the layer that was split. */
  g_autofree char *name = g_strdup_printf (_ ("%s: base and detail"), original_name);
  GimpLayer *group = GIMP_LAYER (gimp_group_layer_new (run->image, name));

  if (!group
      || !gimp_image_insert_layer (run->image, group, GIMP_LAYER (gimp_item_get_parent (original)),
                                   gimp_image_get_item_position (run->image, original)))
    return FALSE;
  for (int i = 0; i < stack->n_parts; i++)
    if (!gimp_image_insert_layer (run->image, stack->parts[i], group, i))
      return FALSE;
  return take_over (group, stack->original);
}

static gboolean
apply (EwRun *run, GError **error)
{
  for (int i = 0; i < run->n_drawables; i++)
    {
      Stack *stack = g_new0 (Stack, 1);

      ew_run_on_commit (run, insert_stack, stack, g_free);
      if (!make_stack (run, run->drawables[i], stack))
        return ew_fail_in_gimp (error);
      if (!fill_stack (run, stack, i, error))
        return FALSE;
    }
  return TRUE;
}

const EwProcedure ew_procedure_split = { .tool = &ew_tool_split, .check = check, .apply = apply };
