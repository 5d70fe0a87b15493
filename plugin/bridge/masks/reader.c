/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/base/shared.h"
#include "core/masks/strokes/stroke-log.h"
#include "core/tools/brush/pen.h"
#include "core/tools/step.h"
#include "plugin/bridge/effect-notes.h"
#include "plugin/bridge/masks/json.h"
#include "plugin/bridge/masks/pixels.h"
#include "plugin/bridge/masks/text.h"
#include "plugin/bridge/translate.h"

/* A dab has four numbers in an array of its own, and may be a stroke by itself. */
#define MOST_VALUES (12 * EW_MASKS_MOST_DABS)
#define USUAL_SIZE 0.03
#define LEAST_AREA 1e-12

typedef struct
{
  double width, height;
  EwMasks *masks;
  EwPart *part;
  int dabs_left;
  gsize pixels_left;
  /* Of the part's strokes, and of the one that is being read. */
  EwStrokeLog log;
  EwStrokeStyle style;
  EwPen pen;
} Reader;

static bool
succeeds (EwJson *json, const EwError error)
{
  return !error || ew_json_fail (json, NULL, "%s", _ (error));
}

static bool
read_point (EwJson *json, JsonObject *object, const char *name, const Reader *reader,
            EwPoint *point)
{
  double shares[2] = { point->x / reader->width, point->y / reader->height };

  if (!ew_json_numbers (json, object, name, 2, EW_MASKS_FARTHEST, shares))
    return false;
  *point = (EwPoint){ (float)(shares[0] * reader->width), (float)(shares[1] * reader->height) };
  return true;
}

static float
radius_of (const Reader *reader, const double size)
{
  return (float)(size * fmax (reader->width, reader->height) / 2);
}

/* With `joins`, dabs fill the way there. */
static bool
go_to (EwJson *json, Reader *reader, const double shares[2], const bool joins)
{
  EwStrokeLog *log = &reader->log;
  EwPen *pen = &reader->pen;
  EwRect changed = { 0 };

  pen->x = (float)(shares[0] * reader->width);
  pen->y = (float)(shares[1] * reader->height);

  const double needed = log->drawing && joins ? ew_stroke_log_count_to (log, *pen) : 0;

  if (ew_stroke_log_count (log) + needed + 1 > reader->dabs_left)
    return ew_json_fail (json, NULL, _ ("The strokes are too long for their size, or too many."));
  return succeeds (json, !log->drawing ? ew_stroke_log_begin (log, *pen, reader->style, &changed)
                         : joins       ? ew_stroke_log_move (log, *pen, &changed)
                                       : ew_stroke_log_jump (log, *pen, &changed));
}

static bool
read_path_point (EwJson *json, JsonNode *node, void *reader)
{
  double shares[2];

  return ew_json_node_numbers (json, node, 2, EW_MASKS_FARTHEST, shares)
         && go_to (json, reader, shares, true);
}

static bool
read_dab (EwJson *json, JsonNode *node, void *data)
{
  Reader *reader = data;
  double numbers[4];

  if (!ew_json_node_numbers (json, node, 4, EW_MASKS_FARTHEST, numbers))
    return false;
  reader->pen.radius = radius_of (reader, CLAMP (numbers[2], 0, EW_MASKS_WIDEST));
  reader->pen.flow = (float)CLAMP (numbers[3], 0, 1);
  return go_to (json, reader, numbers, false);
}

static bool
read_stroke (EwJson *json, JsonNode *node, void *data)
{
  const EwParam *spreads = &ew_brush_params[EW_BRUSH_SPREAD];
  Reader *reader = data;
  JsonObject *object = ew_json_object (json, node);
  EwStrokeStyle *style = &reader->style;
  double size = USUAL_SIZE, flow = 1, spread = spreads->initial;

  *style = (EwStrokeStyle){ 0 };
  if (!object || !ew_json_param (json, object, spreads, &spread))
    return false;

  double feather = spread == EW_SPREAD_FILL ? 0 : ew_pen_params[EW_PEN_FEATHER].initial;
  const bool has_dabs = json_object_has_member (object, "dabs");

  if (!ew_json_number (json, object, "size", 0, EW_MASKS_WIDEST, &size)
      || !ew_json_number (json, object, "flow", 0, 1, &flow)
      || !ew_json_number (json, object, "feather", 0, 1, &feather)
      || !ew_json_flag (json, object, "exclude", &style->excludes)
      || !ew_json_flag (json, object, "lock", &style->locked))
    return false;
  style->feather = (float)feather;
  style->flags = spread == EW_SPREAD_FILL ? EW_DAB_GROWS : EW_DAB_STAYS;
  reader->pen = (EwPen){ .radius = radius_of (reader, size), .flow = (float)flow };
  return (has_dabs || ew_json_require (json, object, "points"))
         && ew_json_each (json, object, has_dabs ? "dabs" : "points", EW_MASKS_MOST_DABS,
                          has_dabs ? read_dab : read_path_point, reader)
         && (!reader->log.drawing
             || succeeds (json, ew_stroke_log_end (&reader->log, &(EwRect){ 0 })))
         && ew_json_finish (json, object);
}

static bool
read_strokes (EwJson *json, JsonObject *object, Reader *reader)
{
  ew_stroke_log_free (&reader->log);
  if (!ew_json_each (json, object, "strokes", EW_MASKS_MOST_DABS, read_stroke, reader))
    return false;

  const int count = ew_stroke_log_count (&reader->log);

  if (count == 0)
    return true;
  reader->dabs_left -= count;
  reader->part->strokes = ew_strokes_share (reader->log.dabs, count, count);
  return succeeds (json, reader->part->strokes ? NULL : ew_error_memory);
}

static bool
read_found (EwJson *json, JsonNode *node, void *data)
{
  Reader *reader = data;
  EwPart *part = reader->part;
  JsonObject *object = ew_json_object (json, node);
  const int n_dabs = part->strokes ? part->strokes->count : 0;
  EwPlacement place = ew_placement_stretch (1, 1);
  g_autofree char *pixels = NULL;
  int width = 1, height = 1;

  part->n_found = n_dabs;
  if (!object || !ew_json_require (json, object, "pixels")
      || !ew_json_integer (json, object, "width", 1, EW_MAX_SIDE, &width)
      || !ew_json_integer (json, object, "height", 1, EW_MAX_SIDE, &height)
      || !ew_json_integer (json, object, "dabs", 0, n_dabs, &part->n_found)
      || !ew_json_numbers (json, object, "place", 6, (double)EW_MASKS_FARTHEST * EW_MASKS_FARTHEST,
                           place.m)
      || !ew_json_string (json, object, "pixels", &pixels) || !ew_json_finish (json, object))
    return false;
  if (pow (ew_placement_scale (&place), 2) < LEAST_AREA
      || (guint64)width * height > reader->pixels_left)
    return ew_json_fail (json, NULL, _ ("This is damaged."));
  reader->pixels_left -= (gsize)width * height;

  EwRaster *raster = ew_raster_new (width, height);
  const EwPlacement to_unit = ew_placement_stretch (1.0 / width, 1.0 / height);
  const EwPlacement to_layer = ew_placement_stretch (reader->width, reader->height);

  place = ew_placement_chain (&to_unit, &place);
  part->found = (EwPlaced){ raster, ew_placement_chain (&place, &to_layer) };
  return succeeds (json, raster ? NULL : ew_error_memory)
         && (ew_pixels_from_text (pixels, raster)
             || ew_json_fail (json, "pixels", _ ("This is damaged.")));
}

static bool
read_ellipse (EwJson *json, JsonObject *object, const Reader *reader, EwPart *part)
{
  EwPoint radius = { part->radius[0], part->radius[1] };
  double degrees = 0;

  if (!read_point (json, object, "center", reader, &part->from)
      || !read_point (json, object, "radius", reader, &radius)
      || !ew_json_number (json, object, "angle", -360, 360, &degrees))
    return false;
  part->radius[0] = radius.x;
  part->radius[1] = radius.y;
  part->angle = (float)(degrees * G_PI / 180);
  return (radius.x >= 0 && radius.y >= 0)
         || ew_json_fail (json, "radius", _ ("This must not be negative."));
}

static bool
read_color (EwJson *json, JsonObject *object, const Reader *reader, EwPart *part)
{
  double lab[3] = { 0 };

  part->has_color = json_object_has_member (object, "lab");
  if (!read_point (json, object, "at", reader, &part->from)
      || !ew_json_numbers (json, object, "lab", 3, EW_WILD, lab))
    return false;
  for (int c = 0; c < 3; c++)
    part->color[c] = (float)lab[c];
  return true;
}

static bool
read_shape (EwJson *json, JsonObject *object, Reader *reader, EwPart *part)
{
  if (part->kind == EW_PART_LINEAR)
    return read_point (json, object, "from", reader, &part->from)
           && read_point (json, object, "to", reader, &part->to);
  if (part->kind == EW_PART_RADIAL)
    return read_ellipse (json, object, reader, part);
  if (part->kind == EW_PART_COLOR)
    return read_color (json, object, reader, part);
  return !ew_kind_is_painted (part->kind) || read_strokes (json, object, reader);
}

static bool
read_part (EwJson *json, JsonNode *node, void *data)
{
  Reader *reader = data;
  EwLocalMask *mask = &reader->masks->masks[reader->masks->count - 1];
  JsonObject *object = ew_json_object (json, node);
  int kind = 0;

  if (!object || !ew_json_require (json, object, "kind")
      || !ew_json_choice (json, object, "kind", ew_part_kinds, &kind))
    return false;

  EwPart *part = reader->part = &mask->parts[mask->n_parts++];

  *part = ew_part_new (kind, (int)reader->width, (int)reader->height);
  for (int i = 0; i < EW_PART_N_PARAMS; i++)
    if (ew_kind_has_param (kind, i)
        && !ew_json_param (json, object, ew_part_params[i], &part->values[i]))
      return false;
  return read_shape (json, object, reader, part)
         && ew_json_member (json, object, "found", read_found, reader)
         && ew_json_finish (json, object);
}

static bool
read_mask (EwJson *json, JsonNode *node, void *data)
{
  Reader *reader = data;
  EwLocalMask *mask = &reader->masks->masks[reader->masks->count++];
  JsonObject *object = ew_json_object (json, node);
  g_autofree char *name = NULL;

  ew_local_mask_init (mask);
  if (!object || !ew_json_string (json, object, "name", &name)
      || !ew_json_flag (json, object, "hidden", &mask->hidden))
    return false;
  ew_local_mask_rename (mask, name ? name : "");
  for (int i = 0; i < EW_N_ADJUSTMENTS; i++)
    if (!ew_json_param (json, object, ew_adjustments[i], &mask->values[i]))
      return false;
  return ew_json_each (json, object, "parts", EW_MOST_PARTS, read_part, reader)
         && ew_json_finish (json, object);
}

static bool
read_all (EwJson *json, JsonNode *root, Reader *reader, EwLikeness *layer, bool *has_likeness)
{
  JsonObject *object = ew_json_object (json, root);
  g_autofree char *made_for = NULL;
  int version = EW_MASKS_VERSION;

  if (!object || !ew_json_integer (json, object, "version", 1, G_MAXINT, &version))
    return false;
  if (version > EW_MASKS_VERSION)
    return ew_json_fail (json, NULL, _ ("They are from a newer Edgewise."));
  if (!ew_json_string (json, object, EW_MADE_FOR, &made_for))
    return false;
  *has_likeness = made_for != NULL;
  if (made_for && !ew_likeness_from_text (made_for, layer))
    return ew_json_fail (json, EW_MADE_FOR, _ ("This is damaged."));
  reader->width = layer->width;
  reader->height = layer->height;
  return ew_json_each (json, object, "masks", EW_MOST_MASKS, read_mask, reader)
         && ew_json_finish (json, object);
}

EwMasks *
ew_masks_from_text (const char *text, EwLikeness *layer, bool *has_likeness, char **problem)
{
  g_autoptr (GString) path = g_string_new (NULL);
  EwJson json = { path, NULL };
  g_autoptr (JsonNode) root = ew_json_parse (&json, text, EW_MASKS_MOST_BYTES, MOST_VALUES);
  Reader reader = { .masks = ew_masks_copy (NULL, EW_MOST_MASKS),
                    .dabs_left = EW_MASKS_MOST_DABS,
                    .pixels_left = EW_MASKS_MOST_PIXELS };

  if (!root || !succeeds (&json, reader.masks ? NULL : ew_error_memory)
      || !read_all (&json, root, &reader, layer, has_likeness))
    g_clear_pointer (&reader.masks, ew_masks_free);
  ew_stroke_log_free (&reader.log);
  *problem
      = json.problem ? g_strjoin (" ", _ ("The masks cannot be read."), json.problem, NULL) : NULL;
  g_free (json.problem);
  return reader.masks;
}
