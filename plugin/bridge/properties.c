/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/bridge/properties.h"

#include "plugin/bridge/translate.h"
#include <gegl-plugin.h>

static char *
without_mnemonic (const char *label)
{
  GString *text = g_string_new (label);

  g_string_replace (text, "_", "", 1);
  return g_string_free (text, FALSE);
}

/* XCF files store a choice as its number, so choices keep their order for ever. */
static GType
register_enum (const EwParam *param, const char *type_prefix)
{
  g_autofree char *name = g_strconcat (type_prefix, "-", param->name, NULL);
  GArray *values = g_array_new (TRUE, TRUE, sizeof (GEnumValue));

  for (int i = 0; param->choices[i].name; i++)
    {
      const GEnumValue value
          = { i, without_mnemonic (_ (param->choices[i].label)), param->choices[i].name };

      g_array_append_val (values, value);
    }
  return g_enum_register_static (name, (const GEnumValue *)(void *)g_array_free (values, FALSE));
}

GParamSpec *
ew_param_spec_new (const EwParam *param, const double initial, const char *type_prefix)
{
  const GParamFlags flags = G_PARAM_READWRITE | GEGL_PARAM_PAD_INPUT;
  g_autofree char *label = without_mnemonic (_ (param->label));
  const char *blurb = _ (param->blurb);
  const bool narrower = param->slider_min < param->slider_max;
  const double low = narrower ? param->slider_min : param->min;
  const double high = narrower ? param->slider_max : param->max;
  const double gamma = param->gamma > 0 ? param->gamma : 1;

  if (param->type == EW_PARAM_BOOL)
    return g_param_spec_boolean (param->name, label, blurb, initial != 0, flags);
  if (param->type == EW_PARAM_CHOICE)
    return gegl_param_spec_enum (param->name, label, blurb, register_enum (param, type_prefix),
                                 (int)initial, flags);
  if (param->type == EW_PARAM_INT)
    return gegl_param_spec_int (param->name, label, blurb, (int)param->min, (int)param->max,
                                (int)initial, (int)low, (int)high, gamma, flags);

  GParamSpec *spec = gegl_param_spec_double (param->name, label, blurb, param->min, param->max,
                                             initial, low, high, gamma, flags);
  const double step = pow (10, -param->digits);

  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (spec), param->digits);
  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (spec), step, 10 * step);
  return spec;
}

double
ew_param_from_value (const EwParam *param, const GValue *value)
{
  if (G_VALUE_HOLDS_DOUBLE (value))
    return g_value_get_double (value);
  if (G_VALUE_HOLDS_INT (value))
    return g_value_get_int (value);
  if (G_VALUE_HOLDS_BOOLEAN (value))
    return g_value_get_boolean (value) ? 1 : 0;
  if (G_VALUE_HOLDS_ENUM (value))
    return g_value_get_enum (value);

  for (int i = 0; param->choices[i].name; i++)
    if (g_strcmp0 (param->choices[i].name, g_value_get_string (value)) == 0)
      return i;
  return -1;
}

void
ew_param_to_value (const EwParam *param, const double number, GValue *value)
{
  if (G_VALUE_HOLDS_DOUBLE (value))
    g_value_set_double (value, number);
  else if (G_VALUE_HOLDS_INT (value))
    g_value_set_int (value, (int)number);
  else if (G_VALUE_HOLDS_BOOLEAN (value))
    g_value_set_boolean (value, number != 0);
  else if (G_VALUE_HOLDS_ENUM (value))
    g_value_set_enum (value, (int)number);
  else
    g_value_set_string (value, param->choices[(int)number].name);
}

void
ew_params_get (GObject *object, const EwParam *params, const int n_params, double *values)
{
  for (int i = 0; i < n_params; i++)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      g_object_get_property (object, params[i].name, &value);
      values[i] = ew_param_from_value (&params[i], &value);
    }
}

void
ew_params_set (GObject *object, const EwParam *params, const int n_params, const double *values)
{
  g_object_freeze_notify (object);
  for (int i = 0; i < n_params; i++)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      /* Reading the property gives `value` its type. */
      g_object_get_property (object, params[i].name, &value);
      ew_param_to_value (&params[i], values[i], &value);
      g_object_set_property (object, params[i].name, &value);
    }
  g_object_thaw_notify (object);
}
