/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool's parameters as GObject properties. */
#pragma once

#include <glib-object.h>

#include "core/tools/param.h"

/* The property of a GEGL operation, with translated texts. It declares `initial` as its default,
 * but does not set it. A choice becomes an enum type, whose name starts with `type_prefix`. */
GParamSpec *ew_param_spec_new (const EwParam *param, double initial, const char *type_prefix);

/* `value` holds a double, an int, a boolean, an enum, or a choice's name as GIMP has it. An unknown
 * name gives -1, which no choice accepts. */
double ew_param_from_value (const EwParam *param, const GValue *value);
void ew_param_to_value (const EwParam *param, double number, GValue *value);

/* Between `values` and the properties of the same names, as of a GimpProcedureConfig. */
void ew_params_get (GObject *object, const EwParam *params, int n_params, double *values);
void ew_params_set (GObject *object, const EwParam *params, int n_params, const double *values);
