/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Runs while building: turns OpenCV's cascade files into the tables of cascade.h, and gathers their
 * license notices.
 *
 *   convert TABLES.c NOTICE [NAME FILE]...
 *
 * A FILE of "-" gives an empty cascade. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum
{
  MOST_BYTES = 4 << 20,
  MOST_FEATURES = 1 << 13,
  MOST_STAGES = 64,
  MOST_TREE_NODES = 2,
  /* The sums of squares over a larger window would not fit their 32 bits. */
  LARGEST_SIDE = 24,
  PER_BOX = 5,  /* x, y, width, height and weight */
  PER_NODE = 4, /* where to go below the threshold and above it, the feature, the threshold */
};

static char text[MOST_BYTES];
static double features[MOST_FEATURES][3][PER_BOX];

/* What follows the first `tag` between `from` and `end`; NULL if there is none. */
static const char *
after (const char *from, const char *end, const char *tag)
{
  const size_t length = strlen (tag);

  for (const char *at = from; at && at + length <= end; at++)
    if (*at == *tag && memcmp (at, tag, length) == 0)
      return at + length;
  return NULL;
}

/* Returns how many there were, up to `most`. */
static int
read_numbers (const char *at, double *numbers, const int most)
{
  int count = 0;

  for (char *next = NULL; at && count < most; at = next)
    {
      const double number = strtod (at, &next);

      if (next == at)
        break;
      numbers[count++] = number;
    }
  return count;
}

/* Returns how many there are; 0 if one is of a kind that the detector lacks. */
static int
read_features (const char *at, const char *end, const double side)
{
  int count = 0;

  memset (features, 0, sizeof features);
  if (after (at, end, "<tilted>1"))
    return 0;
  for (; (at = after (at, end, "<rects>")) && count < MOST_FEATURES; count++)
    {
      const char *last = after (at, end, "</rects>");

      for (int i = 0; last && i < 3 && after (at, last, "<_>"); i++)
        {
          double *box = features[count][i];

          at = after (at, last, "<_>");
          if (read_numbers (at, box, PER_BOX) < PER_BOX || box[0] + box[2] > side
              || box[1] + box[3] > side)
            return 0;
        }
    }
  return count;
}

/* Takes stumps, and trees of two nodes. */
static bool
write_tree (FILE *out, const char *at, const char *end, const int n_features)
{
  double nodes[MOST_TREE_NODES + 1][PER_NODE] = { 0 }, leaves[MOST_TREE_NODES + 1] = { 0 };
  const int count = read_numbers (at, (double *)nodes, sizeof nodes / sizeof (double)) / PER_NODE;

  if (count < 1 || count > MOST_TREE_NODES
      || read_numbers (after (at, end, "<leafValues>"), leaves, MOST_TREE_NODES + 1) != count + 1)
    return false;
  fputs ("{{", out);
  for (int i = 0; i < count; i++)
    {
      if (nodes[i][2] < 0 || nodes[i][2] >= n_features)
        return false;
      fputs ("{{", out);
      for (int k = 0; k < 3; k++)
        {
          const double *box = features[(int)nodes[i][2]][k];

          fprintf (out, "{%g,%g,%g,%g,%g},", box[0], box[1], box[2], box[3], box[4]);
        }
      fprintf (out, "},%.8ef},", nodes[i][3]);
    }
  fputs ("},{", out);
  for (int i = 0; i < 4; i++)
    {
      /* A positive number names the second node, and any other a leaf. */
      const double leaf = -(nodes[0][i / 2] > 0 ? nodes[1][i % 2] : nodes[0][i / 2]);

      if (leaf < 0 || leaf > count)
        return false;
      fprintf (out, i % 2 ? "%.8ef}," : "{%.8ef,", leaves[(int)leaf]);
    }
  fputs ("}},\n", out);
  return true;
}

static bool
write_cascade (FILE *out, const char *name, const char *end)
{
  const char *last = after (text, end, "</stages>");
  double side = 0, thresholds[MOST_STAGES];
  int ends[MOST_STAGES], n_stages = 0, n_trees = 0;

  read_numbers (after (text, end, "<width>"), &side, 1);

  const int n_features = last && side <= LARGEST_SIDE ? read_features (last, end, side) : 0;

  fprintf (out, "static const EwHaarTree %s_trees[] = {\n", name);
  for (const char *at = text; n_features > 0 && (at = after (at, last, "<stageThreshold>"));)
    {
      const char *stage_end = after (at, last, "</weakClassifiers>");

      if (!stage_end || n_stages == MOST_STAGES || !read_numbers (at, &thresholds[n_stages], 1))
        return false;
      for (; (at = after (at, stage_end, "<internalNodes>")); n_trees++)
        if (!write_tree (out, at, stage_end, n_features))
          return false;
      ends[n_stages++] = n_trees;
      at = stage_end;
    }
  fprintf (out, "};\nstatic const EwHaarStage %s_stages[] = {\n", name);
  /* A threshold is the votes of a face that it was trained on, which rounding must not fail. */
  for (int i = 0; i < n_stages; i++)
    fprintf (out, "{%d,%.8ef},\n", ends[i], thresholds[i] - 1e-5);
  fprintf (out, "};\nconst EwCascade ew_cascade_%s = {%g,%d,%s_stages,%s_trees};\n", name, side,
           n_stages, name, name);
  return n_stages > 0;
}

static bool
convert (const char *name, const char *path, FILE *tables, FILE *notice)
{
  FILE *file = fopen (path, "rb");

  if (!file)
    return false;

  const size_t size = fread (text, 1, MOST_BYTES - 1, file);
  const char *start = after (text, text + size, "<!--"), *stop = after (start, text + size, "-->");

  fclose (file);
  text[size] = 0;
  if (!stop)
    return false;
  fprintf (notice, "%.*s\n", (int)(stop - start - strlen ("-->")), start);
  return write_cascade (tables, name, text + size);
}

int
main (int argc, char **argv)
{
  FILE *tables = argc > 2 ? fopen (argv[1], "w") : NULL;
  FILE *notice = tables ? fopen (argv[2], "w") : NULL;
  bool done = notice != NULL;

  if (done)
    {
      fputs ("#include \"core/masks/faces/cascade.h\"\n", tables);
      fputs ("Edgewise finds faces with cascades from OpenCV, under these terms.\n", notice);
    }
  for (int i = 3; done && i + 1 < argc; i += 2)
    if (strcmp (argv[i + 1], "-") == 0)
      fprintf (tables, "const EwCascade ew_cascade_%s = { 0 };\n", argv[i]);
    else if (!convert (argv[i], argv[i + 1], tables, notice))
      {
        fprintf (stderr, "%s cannot be read as a cascade of upright Haar features\n", argv[i + 1]);
        done = false;
      }
  if (tables && fclose (tables) != 0)
    done = false;
  if (notice && fclose (notice) != 0)
    done = false;
  return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
