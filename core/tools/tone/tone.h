/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tone: the layer's luminance, in stops, is split into a base and the detail on it. The base goes
 * through a curve, the detail is scaled, and each pixel's color is multiplied to match. */
#pragma once

#include "core/tools/tone/balance.h"
#include "core/tools/tone/natural.h"
#include "core/tools/tone/params.h"
#include "core/tools/tool.h"

/* Tone, and Tone that first gives the layer the look of a second one. They share their parameters.
 * They are two because GIMP keeps an operation as a layer effect only if it has a single input. */
extern const EwTool ew_tool_tone;
extern const EwTool ew_tool_look;

/* What the tools found in the layer. Measuring reads all of it, so they do that only if the
 * settings call for it or the session is watched. */
typedef struct
{
  EwHistogram base;
  /* The base after tone mapping and matching: what the sliders and zones work on. */
  EwHistogram fitted;
  EwSceneLight scene;
  EwGrayReading gray; /* of the last EwGrayPlace that the session had attached */
} EwToneReport;

/* Copies it out of `data`, which is ew_session_state(). */
void ew_tone_report (const void *data, EwToneReport *report);
