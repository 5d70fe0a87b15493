/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/bridge/masks/json.h"

#include <math.h>

#include "plugin/bridge/translate.h"

#define MOST_DEPTH 12
/* Of a name that is quoted in a message. */
#define LONGEST_NAME 40

typedef struct
{
  int count;
  double most;
  double *values;
} Numbers;

typedef struct
{
  int most;
  EwJsonFunc func;
  void *data;
} Elements;

bool
ew_json_fail (EwJson *json, const char *name, const char *format, ...)
{
  va_list arguments;

  if (json->problem)
    return false;
  va_start (arguments, format);

  g_autofree char *text = g_strdup_vprintf (format, arguments);
  g_autofree char *shortened = g_strndup (name ? name : "", LONGEST_NAME);
  g_autofree char *place
      = g_strconcat (json->path->str, name && json->path->len ? "." : "", shortened, NULL);
  g_autofree char *whole = *place ? g_strconcat (place, ": ", text, NULL) : g_strdup (text);

  va_end (arguments);
  json->problem = g_utf8_make_valid (whole, -1);
  return false;
}

/* json-glib recurses without bounds, and takes a hundred bytes a value. It also knows comments and
 * single quotes, which could hide brackets from this count. */
static bool
is_bounded (EwJson *json, const char *text, const int most_values)
{
  int depth = 0, values = 0;
  bool quoted = false;

  for (const char *at = text; *at; at++)
    if (quoted && *at == '\\' && at[1])
      at++;
    else if (*at == '"')
      quoted = !quoted;
    else if (!quoted && strchr ("'/#", *at))
      return ew_json_fail (json, NULL, _ ("At byte %d: JSON has no comments and no single quotes."),
                           (int)(at - text) + 1);
    else if (!quoted)
      {
        const bool opens = *at == '[' || *at == '{';

        depth += opens - (depth > 0 && (*at == ']' || *at == '}'));
        values += opens || *at == ',';
        if (depth > MOST_DEPTH || values > most_values)
          return ew_json_fail (json, NULL,
                               _ ("At byte %d: the text has too many values, or too many levels."),
                               (int)(at - text) + 1);
      }
  return true;
}

JsonNode *
ew_json_parse (EwJson *json, const char *text, const gsize most_bytes, const int most_values)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) error = NULL;

  if (strlen (text) > most_bytes)
    ew_json_fail (json, NULL, _ ("The text is longer than %d MB."), (int)(most_bytes >> 20));
  else if (is_bounded (json, text, most_values)
           && !json_parser_load_from_data (parser, text, -1, &error))
    ew_json_fail (json, NULL, "%s", error ? error->message : _ ("This must be an object."));
  else if (!json->problem && !json_parser_get_root (parser))
    ew_json_fail (json, NULL, _ ("This must be an object."));
  return json->problem ? NULL : json_node_copy (json_parser_get_root (parser));
}

bool
ew_json_member (EwJson *json, JsonObject *object, const char *name, const EwJsonFunc func,
                void *data)
{
  JsonNode *node = json_object_get_member (object, name);
  const gsize length = json->path->len;

  if (!node)
    return true;
  g_string_append_printf (json->path, "%s%s", length ? "." : "", name);

  const bool is_valid = func (json, node, data);

  g_string_truncate (json->path, length);
  json_object_remove_member (object, name);
  return is_valid;
}

static GType
type_of (JsonNode *node)
{
  return JSON_NODE_HOLDS_VALUE (node) ? json_node_get_value_type (node) : G_TYPE_INVALID;
}

/* NaN for anything but a number. */
static double
number_of (JsonNode *node)
{
  return type_of (node) == G_TYPE_DOUBLE || type_of (node) == G_TYPE_INT64
             ? json_node_get_double (node)
             : NAN;
}

bool
ew_json_number (EwJson *json, JsonObject *object, const char *name, const double least,
                const double most, double *value)
{
  JsonNode *node = json_object_get_member (object, name);

  if (!node)
    return true;
  if (!(number_of (node) >= least && number_of (node) <= most))
    return ew_json_fail (json, name, _ ("This must be a number from %g to %g."), least, most);
  *value = number_of (node);
  json_object_remove_member (object, name);
  return true;
}

bool
ew_json_integer (EwJson *json, JsonObject *object, const char *name, const int least,
                 const int most, int *value)
{
  double number = *value;

  if (!ew_json_number (json, object, name, least, most, &number))
    return false;
  *value = (int)number;
  return *value == number || ew_json_fail (json, name, _ ("This must be a whole number."));
}

static bool
read_flag (EwJson *json, JsonNode *node, void *value)
{
  if (type_of (node) != G_TYPE_BOOLEAN)
    return ew_json_fail (json, NULL, _ ("This must be one of: %s."), "true, false");
  *(bool *)value = json_node_get_boolean (node);
  return true;
}

bool
ew_json_flag (EwJson *json, JsonObject *object, const char *name, bool *value)
{
  return ew_json_member (json, object, name, read_flag, value);
}

static bool
read_string (EwJson *json, JsonNode *node, void *value)
{
  if (type_of (node) != G_TYPE_STRING || !json_node_get_string (node))
    return ew_json_fail (json, NULL, _ ("This must be a string."));
  *(char **)value = g_utf8_make_valid (json_node_get_string (node), -1);
  return true;
}

bool
ew_json_string (EwJson *json, JsonObject *object, const char *name, char **value)
{
  return ew_json_member (json, object, name, read_string, (void *)value);
}

bool
ew_json_choice (EwJson *json, JsonObject *object, const char *name, const EwChoice *choices,
                int *index)
{
  g_autoptr (GString) names = g_string_new (NULL);
  g_autofree char *given = NULL;

  if (!ew_json_string (json, object, name, &given) || !given)
    return !json->problem;
  for (*index = 0; choices[*index].name; ++*index)
    {
      if (g_str_equal (choices[*index].name, given))
        return true;
      g_string_append_printf (names, "%s%s", *index ? ", " : "", choices[*index].name);
    }
  *index = 0;
  return ew_json_fail (json, name, _ ("This must be one of: %s."), names->str);
}

bool
ew_json_param (EwJson *json, JsonObject *object, const EwParam *param, double *value)
{
  int index = (int)*value;
  bool flag = *value != 0;

  if (param->type == EW_PARAM_CHOICE)
    *value = ew_json_choice (json, object, param->name, param->choices, &index) ? index : 0;
  else if (param->type == EW_PARAM_BOOL)
    *value = ew_json_flag (json, object, param->name, &flag) && flag;
  else
    ew_json_number (json, object, param->name, param->min, param->max, value);
  return !json->problem;
}

bool
ew_json_node_numbers (EwJson *json, JsonNode *node, const int count, const double most,
                      double *values)
{
  JsonArray *array = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
  bool is_valid = array && (int)json_array_get_length (array) == count;

  for (int i = 0; is_valid && i < count; i++)
    {
      values[i] = number_of (json_array_get_element (array, i));
      is_valid = fabs (values[i]) <= most;
    }
  return is_valid
         || ew_json_fail (json, NULL, _ ("This must be an array of %d numbers from %g to %g."),
                          count, -most, most);
}

static bool
read_numbers (EwJson *json, JsonNode *node, void *data)
{
  const Numbers *numbers = data;

  return ew_json_node_numbers (json, node, numbers->count, numbers->most, numbers->values);
}

bool
ew_json_numbers (EwJson *json, JsonObject *object, const char *name, const int count,
                 const double most, double *values)
{
  return ew_json_member (json, object, name, read_numbers, &(Numbers){ count, most, values });
}

static bool
read_elements (EwJson *json, JsonNode *node, void *data)
{
  const Elements *elements = data;
  JsonArray *array = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
  const gsize length = json->path->len;

  if (!array || (int)json_array_get_length (array) > elements->most)
    return ew_json_fail (json, NULL, _ ("This must be an array of at most %d elements."),
                         elements->most);
  for (guint i = 0; i < json_array_get_length (array); i++)
    {
      g_string_append_printf (json->path, "[%u]", i);
      if (!elements->func (json, json_array_get_element (array, i), elements->data))
        return false;
      g_string_truncate (json->path, length);
    }
  return true;
}

bool
ew_json_each (EwJson *json, JsonObject *object, const char *name, const int most,
              const EwJsonFunc func, void *data)
{
  return ew_json_member (json, object, name, read_elements, &(Elements){ most, func, data });
}

JsonObject *
ew_json_object (EwJson *json, JsonNode *node)
{
  if (JSON_NODE_HOLDS_OBJECT (node))
    return json_node_get_object (node);
  ew_json_fail (json, NULL, _ ("This must be an object."));
  return NULL;
}

bool
ew_json_require (EwJson *json, JsonObject *object, const char *name)
{
  return json_object_has_member (object, name) || ew_json_fail (json, name, _ ("This is missing."));
}

bool
ew_json_finish (EwJson *json, JsonObject *object)
{
  g_autoptr (GList) left = json_object_get_members (object);

  return !left || ew_json_fail (json, left->data, _ ("There is no such setting here."));
}
