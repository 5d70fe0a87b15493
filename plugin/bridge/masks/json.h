/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reading JSON that anyone may have written: within bounds, and with messages that name the place.
 * Each function returns whether all is well so far. A member that is left out leaves its value as
 * it is. */
#pragma once

#include <json-glib/json-glib.h>

#include "core/tools/param.h"

typedef struct
{
  GString *path;
  char *problem; /* the first, translated */
} EwJson;

/* NULL with a problem. */
JsonNode *ew_json_parse (EwJson *json, const char *text, gsize most_bytes, int most_values);

/* Notes the problem at the member `name`, or with NULL at the present place. Returns false. */
bool ew_json_fail (EwJson *json, const char *name, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Each of these takes its member out of `object`, so that ew_json_finish() sees what is unknown. */
bool ew_json_number (EwJson *json, JsonObject *object, const char *name, double least, double most,
                     double *value);
bool ew_json_integer (EwJson *json, JsonObject *object, const char *name, int least, int most,
                      int *value);
bool ew_json_flag (EwJson *json, JsonObject *object, const char *name, bool *value);
bool ew_json_choice (EwJson *json, JsonObject *object, const char *name, const EwChoice *choices,
                     int *index);
bool ew_json_param (EwJson *json, JsonObject *object, const EwParam *param, double *value);
/* For g_free(). */
bool ew_json_string (EwJson *json, JsonObject *object, const char *name, char **value);
/* An array of just so many numbers, each at most `most` in size. */
bool ew_json_numbers (EwJson *json, JsonObject *object, const char *name, int count, double most,
                      double *values);

/* The same for a node at hand. */
bool ew_json_node_numbers (EwJson *json, JsonNode *node, int count, double most, double *values);

typedef bool (*EwJsonFunc) (EwJson *json, JsonNode *node, void *data);

/* Hands `func` the member, or each of the at most `most` elements of that array. */
bool ew_json_member (EwJson *json, JsonObject *object, const char *name, EwJsonFunc func,
                     void *data);
bool ew_json_each (EwJson *json, JsonObject *object, const char *name, int most, EwJsonFunc func,
                   void *data);

/* NULL with a problem. */
JsonObject *ew_json_object (EwJson *json, JsonNode *node);

bool ew_json_require (EwJson *json, JsonObject *object, const char *name);
bool ew_json_finish (EwJson *json, JsonObject *object);
