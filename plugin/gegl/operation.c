/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gegl/operation.h"

#include "plugin/bridge/translate.h"
#include <gegl-plugin.h>

#include "plugin/bridge/properties.h"
#include "plugin/bridge/stored.h"
#include "plugin/gegl/mirror.h"
#include "plugin/gegl/neighbors.h"
#include "plugin/gegl/output.h"
#include "plugin/gegl/paste.h"
#include "plugin/gegl/presentation.h"

typedef struct
{
  GeglOperation parent;
  double values[EW_MAX_PARAMS];
  gboolean announce;
  int ticket;
  char *made_for;
  /* What the lengths are multiplied by; 0 until it is known for an input of this size. */
  double growth;
  char *stored;
  /* What that holds, and why it holds nothing; both are for the session's input, if `is_placed`. */
  GBytes *attachment;
  EwError unreadable;
  bool is_placed;
  EwMirror input, aux;
  /* GIMP renders in chunks down to a row of pixels, and what they share is kept here. It lasts
   * until a pad's pixels change. */
  EwSession *session;
  /* What the user was last told, so that each chunk does not tell them again. */
  const char *reported;
} EwOperation;

typedef struct
{
  GeglOperationClass parent;
  const EwTool *tool;
} EwOperationClass;

/* The properties that are not parameters of the tool. */
enum
{
  ANNOUNCE = EW_MAX_PARAMS + 1,
  MADE_FOR,
  WIRING,
  TICKET,
  STORED,
  HINT,
};

static GObjectClass *parent_class;

static const EwTool *
tool_of (const void *operation)
{
  return ((const EwOperationClass *)G_OBJECT_GET_CLASS (operation))->tool;
}

static EwMirror *
mirror_of (EwOperation *self, const char *pad)
{
  return g_str_equal (pad, "aux") ? &self->aux : &self->input;
}

static void
drop_session (EwOperation *self)
{
  g_clear_pointer (&self->session, ew_session_free);
  self->is_placed = false;
}

/* GEGL keeps changes from a bypassed operation, which must therefore expect any. */
static void
on_invalidated (GeglNode *node, const GeglRectangle *rect G_GNUC_UNUSED, EwOperation *self)
{
  if (!gegl_node_get_passthrough (node))
    return;

  drop_session (self);
  ew_mirror_invalidate (&self->input, &self->input.extent);
  ew_mirror_invalidate (&self->aux, &self->aux.extent);
}

static void
add_pad (GeglOperation *operation, const char *name, const char *label, const char *blurb,
         const GParamFlags flags)
{
  GParamSpec *spec = g_param_spec_object (name, label, blurb, GEGL_TYPE_BUFFER, flags);

  gegl_operation_create_pad (operation, spec);
  g_param_spec_sink (spec);
}

static void
attach (GeglOperation *operation)
{
  const EwTool *tool = tool_of (operation);

  add_pad (operation, "output", NULL, NULL, G_PARAM_READABLE | GEGL_PARAM_PAD_OUTPUT);
  add_pad (operation, "input", NULL, NULL, G_PARAM_READWRITE | GEGL_PARAM_PAD_INPUT);
  if (tool->aux.name)
    add_pad (operation, "aux", _ (tool->aux.label), _ (tool->aux.blurb),
             G_PARAM_READWRITE | GEGL_PARAM_PAD_INPUT);
  g_signal_connect_object (operation->node, "invalidated", G_CALLBACK (on_invalidated), operation,
                           0);
}

static GeglRectangle
extent_on (GeglOperation *operation, const char *pad)
{
  const GeglRectangle *box = gegl_operation_source_get_bounding_box (operation, pad);

  return box ? *box : (GeglRectangle){ 0 };
}

static bool
is_too_large (const GeglRectangle *extent)
{
  return !gegl_rectangle_is_empty (extent) && ew_check_size (extent->width, extent->height);
}

/* Runs again and again, mostly with nothing changed. */
static void
prepare (GeglOperation *operation)
{
  EwOperation *self = (EwOperation *)operation;
  const Babl *format = gegl_operation_get_source_format (operation, "input");
  const GeglRectangle extent = extent_on (operation, "input");

  if (!gegl_rectangle_equal (&extent, &self->input.extent))
    self->growth = 0;
  if (ew_mirror_reshape (&self->input, &extent, format))
    drop_session (self);
  gegl_operation_set_format (operation, "input", format ? format : ew_output_format (NULL));
  gegl_operation_set_format (operation, "output", ew_output_format (format));
  if (!tool_of (self)->aux.name)
    return;

  const Babl *aux_format = gegl_operation_get_source_format (operation, "aux");
  GeglRectangle aux_extent = extent_on (operation, "aux");

  /* A color or a pattern has no end. */
  if (is_too_large (&aux_extent))
    gegl_rectangle_intersect (&aux_extent, &aux_extent, &extent);
  if (ew_mirror_reshape (&self->aux, &aux_extent, aux_format))
    drop_session (self);
  gegl_operation_set_format (operation, "aux", aux_format ? aux_format : ew_output_format (NULL));
}

static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  return extent_on (operation, "input");
}

static GeglRectangle
get_required_for_output (GeglOperation *operation, const char *pad, const GeglRectangle *roi)
{
  EwOperation *self = (EwOperation *)operation;

  return is_too_large (&self->input.extent) ? *roi : mirror_of (self, pad)->stale;
}

static void
get_values (const EwOperation *self, double values[EW_MAX_PARAMS])
{
  memcpy (values, self->values, sizeof self->values);
  if (self->growth > 0)
    ew_tool_scale_lengths (tool_of (self), values, self->growth);
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const char *pad, const GeglRectangle *change)
{
  EwOperation *self = (EwOperation *)operation;
  const GeglRectangle *extent = &self->input.extent;
  double values[EW_MAX_PARAMS];

  get_values (self, values);
  drop_session (self);
  ew_mirror_invalidate (mirror_of (self, pad), change);
  if (gegl_rectangle_is_empty (extent) || is_too_large (extent)
      || gegl_rectangle_is_infinite_plane (change))
    return *change;

  const int reach = tool_of (self)->reach (values, extent->width, extent->height);
  GeglRectangle spread = { change->x - reach, change->y - reach, change->width + 2 * reach,
                           change->height + 2 * reach };

  gegl_rectangle_intersect (&spread, &spread, extent);
  /* The change itself may lie outside, where an input that has shrunk used to be. */
  gegl_rectangle_bounding_box (&spread, &spread, change);
  return spread;
}

static EwError
open_session (EwOperation *self)
{
  const GeglRectangle *extent = &self->input.extent;
  EwBufferIo *io = &self->input.io;

  *io = (EwBufferIo){ io->buffer, ew_working_space (gegl_buffer_get_format (io->buffer)), extent->x,
                      extent->y };
  self->aux.io = (EwBufferIo){ self->aux.io.buffer, io->space, io->x, io->y };

  EwSource layer = ew_buffer_source (io, extent);
  const EwSource aux = ew_buffer_source (&self->aux.io, &self->aux.extent);
  const Babl *stored = ew_neighbors_first_format (&self->parent);

  /* An effect above another gets floats, but the canvas and an export have the layer's steps. */
  if (layer.steps.least == 0 && stored)
    layer.steps = ew_format_steps (stored);
  self->session = ew_session_new (tool_of (self), &layer, self->aux.io.buffer ? &aux : NULL, 1);
  return self->session ? NULL : ew_error_memory;
}

static EwError
find_growth (EwOperation *self)
{
  const EwSource layer = ew_buffer_source (&self->input.io, &self->input.extent);
  EwLikeness then, now;

  if (!ew_likeness_from_text (self->made_for, &then)
      || (then.width == layer.extent.width && then.height == layer.extent.height))
    {
      self->growth = 1;
      return NULL;
    }
  EW_TRY (ew_source_likeness (&layer, layer.extent.width, layer.extent.height, &now));
  self->growth = ew_likeness_growth (&then, &now);
  return NULL;
}

/* Where that cannot be read, the tool runs without it. */
static EwError
place_stored (EwOperation *self)
{
  const EwSource layer = ew_buffer_source (&self->input.io, &self->input.extent);
  const EwStoredFormat format = tool_of (self)->stored.format;
  EwLikeness now;
  EwWiring wiring;

  ew_session_attach (self->session, NULL);
  g_clear_pointer (&self->attachment, g_bytes_unref);
  if (ew_stored_is_empty (self->stored))
    self->unreadable = NULL;
  else if (ew_neighbors_wiring (&self->parent, &wiring) && (wiring.area.x > 0 || wiring.area.y > 0))
    self->unreadable = ew_stored_read_part (format, self->stored, wiring.area, &self->attachment);
  else
    {
      EW_TRY (ew_source_likeness (&layer, layer.extent.width, layer.extent.height, &now));
      self->unreadable = ew_stored_read (format, self->stored, &now, &self->attachment);
    }
  if (self->attachment)
    ew_session_attach (self->session, g_bytes_get_data (self->attachment, NULL));
  self->is_placed = true;
  return NULL;
}

static EwError
render (EwOperation *self, GeglOperationContext *context, const GeglRectangle *roi, const int level)
{
  const EwHost host = ew_gegl_host ();
  double values[EW_MAX_PARAMS];

  if (!self->session)
    EW_TRY (open_session (self));
  if (self->growth == 0)
    EW_TRY (find_growth (self));
  if (!self->is_placed)
    EW_TRY (place_stored (self));
  get_values (self, values);
  EW_TRY (ew_session_configure (self->session, values, &host));
  return ew_output_render (&self->parent, context, roi, level, self->session, &self->input.io);
}

/* An operation cannot return an error, but GIMP shows what is logged in GEGL's name. */
static void
report (EwOperation *self, const char *message)
{
  const bool is_new = message && message != self->reported;

  if (is_new && self->ticket)
    ew_paste_keep_notice (self->ticket, _ (tool_of (self)->title), _ (message));
  else if (is_new)
    g_log ("GEGL", G_LOG_LEVEL_MESSAGE, "%s: %s", gegl_operation_get_name (&self->parent),
           _ (message));
  self->reported = message;
}

/* For a reduced view, the operations upstream have made reduced pixels alone. The filter's result
 * is not that of a reduced picture, so it asks them again, and GEGL reduces what it writes. */
static void
refresh (EwOperation *self, GeglOperationContext *context, const char *pad, const int level)
{
  EwMirror *mirror = mirror_of (self, pad);
  GObject *pixels = gegl_operation_context_get_object (context, pad);

  if (pixels && level > 0)
    ew_mirror_pull (mirror, gegl_operation_get_source_node (&self->parent, pad));
  else if (pixels)
    ew_mirror_refresh (mirror, GEGL_BUFFER (pixels));
}

static gboolean
process (GeglOperation *operation, GeglOperationContext *context,
         const char *output_pad G_GNUC_UNUSED, const GeglRectangle *roi, const int level)
{
  EwOperation *self = (EwOperation *)operation;
  GeglBuffer *input = GEGL_BUFFER (gegl_operation_context_get_object (context, "input"));

  EwError error = ew_check_size (self->input.extent.width, self->input.extent.height);

  if (!error)
    {
      refresh (self, context, "input", level);
      refresh (self, context, "aux", level);
      input = self->input.io.buffer;
      error = render (self, context, roi, level);
    }

  const EwError trouble = error ? error : self->unreadable;
  const bool has_listener = self->announce || self->ticket;

  report (self, trouble || !has_listener ? trouble : ew_session_notice (self->session));
  if (!error)
    return TRUE;
  ew_paste_count_failure ();
  gegl_buffer_copy (input, roi, GEGL_ABYSS_NONE,
                    gegl_operation_context_get_target (context, "output"), roi);
  return TRUE;
}

static void
set_property (GObject *object, const guint id, const GValue *value, GParamSpec *spec G_GNUC_UNUSED)
{
  EwOperation *self = (EwOperation *)object;

  if (id == ANNOUNCE)
    self->announce = g_value_get_boolean (value);
  else if (id == TICKET)
    self->ticket = g_value_get_int (value);
  else if (id == MADE_FOR)
    {
      g_free (self->made_for);
      self->made_for = g_value_dup_string (value);
      self->growth = 0;
    }
  else if (id == STORED)
    {
      g_free (self->stored);
      self->stored = g_value_dup_string (value);
      self->is_placed = false;
    }
  else if (id != WIRING && id != HINT)
    {
      const int index = ew_presentation_param_at (tool_of (self), (int)id - 1);

      self->values[index] = ew_param_from_value (&tool_of (self)->params[index], value);
    }
}

static void
get_property (GObject *object, const guint id, GValue *value, GParamSpec *spec G_GNUC_UNUSED)
{
  EwOperation *self = (EwOperation *)object;
  EwWiring wiring;

  if (id == ANNOUNCE)
    g_value_set_boolean (value, self->announce);
  else if (id == TICKET)
    g_value_set_int (value, self->ticket);
  else if (id == MADE_FOR)
    g_value_set_string (value, self->made_for ? self->made_for : "");
  else if (id == STORED)
    g_value_set_string (value, self->stored ? self->stored : "");
  else if (id == HINT)
    g_value_set_string (value, _ (tool_of (self)->dialog_only));
  else if (id == WIRING)
    g_value_take_string (value, self->parent.node && ew_neighbors_wiring (&self->parent, &wiring)
                                    ? ew_wiring_to_text (&wiring)
                                    : g_strdup (""));
  else
    {
      const int index = ew_presentation_param_at (tool_of (self), (int)id - 1);

      ew_param_to_value (&tool_of (self)->params[index], self->values[index], value);
    }
}

/* Scripts and saved effects start from the released values, whatever the properties declare. */
static void
instance_init (GTypeInstance *instance, void *klass)
{
  ew_tool_defaults (((EwOperationClass *)klass)->tool, ((EwOperation *)instance)->values);
}

static void
install_notes (GObjectClass *klass, const EwTool *tool)
{
  g_object_class_install_property (
      klass, ANNOUNCE,
      ew_presentation_hide (
          g_param_spec_boolean ("announce", _ ("Announce"),
                                _ ("Say in a message what the dialog would say below its preview"),
                                FALSE, G_PARAM_READWRITE)));
  if (tool->stored.name)
    g_object_class_install_property (
        klass, STORED,
        ew_presentation_hide (g_param_spec_string (tool->stored.name, _ (tool->stored.label),
                                                   _ (tool->stored.blurb), "", G_PARAM_READWRITE)));
  if (tool->dialog_only)
    g_object_class_install_property (klass, HINT, ew_presentation_hint (tool));
  if (!tool->is_effect)
    return;
  g_object_class_install_property (
      klass, MADE_FOR,
      ew_presentation_hide (g_param_spec_string (
          EW_MADE_FOR, EW_MADE_FOR,
          _ ("Set by the plug-in, so that sizes follow a layer that is scaled"), "",
          G_PARAM_READWRITE)));
  g_object_class_install_property (
      klass, WIRING,
      ew_presentation_hide (g_param_spec_string (
          EW_WIRING, EW_WIRING, _ ("Read by the plug-in, to preview the effect as GIMP applies it"),
          "", G_PARAM_READWRITE)));
  g_object_class_install_property (
      klass, TICKET,
      ew_presentation_hide (g_param_spec_int (
          EW_TICKET, EW_TICKET, _ ("Set by the plug-in, to hear what the effect has to say"), 0,
          G_MAXINT, 0, G_PARAM_READWRITE)));
}

static void
finalize (GObject *object)
{
  EwOperation *self = (EwOperation *)object;

  drop_session (self);
  ew_mirror_clear (&self->input);
  ew_mirror_clear (&self->aux);
  g_free (self->made_for);
  g_free (self->stored);
  g_bytes_unref (self->attachment);
  parent_class->finalize (object);
}

static void
class_init (void *klass, void *data)
{
  const EwTool *tool = data;
  GObjectClass *object_class = klass;
  GeglOperationClass *operation_class = klass;
  g_autofree char *name = g_strconcat ("edgewise:", tool->name, NULL);

  parent_class = g_type_class_peek_parent (klass);
  ((EwOperationClass *)klass)->tool = tool;

  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;

  /* The core spreads each chunk over the threads itself. */
  operation_class->threaded = FALSE;
  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;

  for (int i = 0; i < tool->n_params; i++)
    g_object_class_install_property (
        object_class, i + 1, ew_presentation_property (tool, i, G_OBJECT_CLASS_NAME (klass)));
  install_notes (object_class, tool);

  /* GIMP discards a saved effect whose op-version differs, so that never changes. There is no
   * "license": GEGL would hide the operation from programs that have not declared theirs. */
  gegl_operation_class_set_keys (operation_class, "name", name, "description", _ (tool->blurb),
                                 "categories", "enhance", "op-version", "1:0", NULL);
  ew_presentation_name (tool, operation_class);
}

void
ew_operation_register (const EwTool *tool)
{
  g_autofree char *type_name = g_strconcat ("EwOperation-", tool->name, NULL);
  const GTypeInfo info = {
    .class_size = sizeof (EwOperationClass),
    .class_init = class_init,
    .class_data = tool,
    .instance_size = sizeof (EwOperation),
    .instance_init = instance_init,
  };

  /* GEGL may register a module twice, and a user may have installed two copies. */
  if (!g_type_from_name (type_name))
    g_type_register_static (GEGL_TYPE_OPERATION, type_name, &info, 0);
}
