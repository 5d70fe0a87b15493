/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Refine Edge: a rough mask becomes one that holds hair, fur and twigs.
 *
 * The rough mask is the second layer, or without one the layer's own alpha. A third is what lies
 * below, for the view on it. An attached EwStrokes corrects the unknown band. */
#pragma once

#include "core/tools/refine/params.h"
#include "core/tools/tool.h"

extern const EwTool ew_tool_refine;

/* Why there is nothing to refine, untranslated, given a configured session's state; or NULL. */
const char *ew_refine_problem (const void *state);
