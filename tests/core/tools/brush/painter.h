/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Painting on a picture as the dialog does, for the mask tool's tests. */
#pragma once

#include "core/tools/brush/brush.h"
#include "core/tools/brush/pen.h"
#include "tests/core/support.h"

typedef struct
{
  EwSession *session;
  EwStrokeLog log;
  EwStrokes *attached;
  /* For the next stroke. */
  float radius, flow;
  EwStrokeStyle style;
  /* What the log has reported since the last test_painter_show(). */
  EwRect changed;
  TestImage shown;
} TestPainter;

/* With a hard brush of radius 30. `image` is `scale` times the size that strokes are given for. */
TestPainter *test_painter_new (const TestImage *image, double scale);
void test_painter_free (TestPainter *painter);

/* Press, drag and release. */
void test_painter_line (TestPainter *painter, float x0, float y0, float x1, float y1);

/* Renders `rect` of `shown` again, or with NULL all of it. */
const TestImage *test_painter_show (TestPainter *painter, const char *settings, const EwRect *rect);

/* The mask's own numbers, from a picture of it. */
double test_mask_at (const TestImage *mask, int x, int y);

typedef struct
{
  double least, most;
} TestRange;

TestRange test_mask_range (const TestImage *mask, EwRect rect);

/* Fills `rect` with an opaque Lab color. */
void test_fill_lab (TestImage *image, EwRect rect, double l, double a, double b);
