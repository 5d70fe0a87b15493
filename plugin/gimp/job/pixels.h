/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A drawable's pixels, for the core's threads.
 *
 * Tiles cross to and from GIMP when they are needed, so a small selection costs little, and one
 * thread computes while another waits for GIMP. */
#pragma once

#include <libgimp/gimp.h>

#include "core/tools/session.h"

typedef struct EwPixels EwPixels;

/* Opens `drawable` in the coordinates and the color space of `layer`, which is the drawable being
 * filtered and may be the same. The numbers in masks and channels count as perceptual gray. */
EwPixels *ew_pixels_open (GimpDrawable *drawable, GimpDrawable *layer);

/* The same for the drawable's shadow buffer. */
EwPixels *ew_pixels_open_shadow (GimpDrawable *drawable);

/* A new layer that is only written. */
EwPixels *ew_pixels_open_result (GimpDrawable *drawable);

/* Sends GIMP what was written. Accepts NULL. */
void ew_pixels_close (EwPixels *pixels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (EwPixels, ew_pixels_close)

/* Both last until `pixels` is closed. */
const EwSource *ew_pixels_source (const EwPixels *pixels);
const EwSink *ew_pixels_sink (const EwPixels *pixels);

/* Whether there is memory to move pixels. Once there has not been, no more are moved, and whatever
 * was rendered is void. */
bool ew_pixels_have_memory (void);
bool ew_pixels_were_starved (void);

/* Tiles share one pipe with all other calls to GIMP. While the core is at work, make those only
 * between these two. */
void ew_pixels_pause (void);
void ew_pixels_resume (void);
