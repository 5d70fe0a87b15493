/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Maximum flow by the method of Boykov and Kolmogorov: a tree of unsaturated paths grows from the
 * source (inside) and another from the sink; where they meet, flow is pushed, and the branches
 * that this cuts off look for new parents. Capacities are integers, so it always ends. */
#include "core/masks/objects/cut.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "core/masks/per-pixel.h"

#define LINKS 8
#define UNIT 256.0f /* capacity for a gain of 1 */

/* Link k and link k ^ 1 are opposites. */
static const int link_x[LINKS] = { 1, -1, 0, 0, 1, -1, -1, 1 };
static const int link_y[LINKS] = { 0, 0, 1, -1, 1, -1, 1, -1 };

/* Values of Node.parent other than a link. */
enum
{
  TERMINAL = LINKS,
  ORPHAN,
  NO_TREE,
};

typedef struct
{
  int neighbor[LINKS]; /* -1 where it is not an unknown */
  int spare[LINKS];    /* capacity left toward it */
  int excess;          /* capacity left from the source or, if negative, to the sink */
  int gain;
  int pixel;
  int depth, stamp; /* the length of the way to the terminal, and when it was last true */
  uint8_t parent;
  bool inside, active;
} Node;

/* A ring of nodes; none is in it twice. */
typedef struct
{
  int *items;
  int size, first, count;
} Queue;

struct EwCut
{
  Node *nodes;
  int n_nodes;
  Queue active, orphans;
  int time;
};

static void
push (Queue *queue, const int item)
{
  const int at = queue->first + queue->count++;

  queue->items[at < queue->size ? at : at - queue->size] = item;
}

static int
pop (Queue *queue)
{
  const int item = queue->items[queue->first];

  queue->first = queue->first + 1 < queue->size ? queue->first + 1 : 0;
  queue->count--;
  return item;
}

static float
squared_step (const EwPlanes *lab, const int x, const int y, const int k)
{
  float squared = 0;

  for (int c = 0; c < 3; c++)
    {
      const float step
          = *ew_planes_at (lab, c, x, y) - *ew_planes_at (lab, c, x + link_x[k], y + link_y[k]);

      squared += step * step;
    }
  return squared;
}

float
ew_cut_contrast (const EwPlanes *lab)
{
  double sum = 0;

  /* Steps are capped, or the rim of a transparent area would drown the picture's own edges. */
  for (int y = 1; y < lab->rect.height; y++)
    for (int x = 1; x < lab->rect.width; x++)
      sum += fminf (squared_step (lab, x, y, 1), 2500) + fminf (squared_step (lab, x, y, 3), 2500);
  return fmaxf ((float)sqrt (sum / (2.0 * (double)ew_rect_area (lab->rect))), 0.5f);
}

static int
bond (const EwPlanes *lab, const int x, const int y, const int k, const EwBonds *bonds)
{
  const float squared = squared_step (lab, x, y, k);
  const float likeness = expf (-squared / (2 * bonds->contrast * bonds->contrast));
  return (int)(UNIT * bonds->stiffness * (bonds->floor + likeness) * (k < 4 ? 1 : 0.7071f));
}

/* `index` gives each open pixel's node. A bond to a settled pixel acts as a gain. */
static void
link_node (EwCut *cut, const int n, const EwPlanes *lab, const uint8_t *sides, const int *index,
           const EwBonds *bonds)
{
  Node *node = &cut->nodes[n];
  const int width = lab->rect.width;
  const int x = node->pixel % width;
  const int y = node->pixel / width;

  for (int k = 0; k < LINKS; k++)
    {
      const int to_x = x + link_x[k];
      const int to_y = y + link_y[k];
      const int pixel = to_y * width + to_x;

      node->neighbor[k] = -1;
      if (to_x < 0 || to_x >= width || to_y < 0 || to_y >= lab->rect.height)
        continue;
      if (sides[pixel] != EW_SIDE_OPEN)
        {
          node->excess += (sides[pixel] == EW_SIDE_IN ? 1 : -1) * bond (lab, x, y, k, bonds);
          continue;
        }
      const int other = node->neighbor[k] = index[pixel];
      node->spare[k] = other < n ? cut->nodes[other].spare[k ^ 1] : bond (lab, x, y, k, bonds);
    }
}

EwCut *
ew_cut_new (const EwPlanes *lab, const uint8_t *sides, const EwBonds bonds)
{
  const size_t pixels = ew_rect_area (lab->rect);
  EwCut *cut = calloc (1, sizeof *cut);
  int *index = ew_per_pixel_alloc (lab->rect, sizeof *index);

  if (cut && index)
    {
      for (size_t i = 0; i < pixels; i++)
        index[i] = sides[i] == EW_SIDE_OPEN ? cut->n_nodes++ : -1;
      const int size = cut->n_nodes + 1;
      cut->nodes = calloc (size, sizeof *cut->nodes);
      cut->active = (Queue){ .items = calloc (size, sizeof (int)), .size = size };
      cut->orphans = (Queue){ .items = calloc (size, sizeof (int)), .size = size };
    }
  if (!cut || !index || !cut->nodes || !cut->active.items || !cut->orphans.items)
    {
      free (index);
      ew_cut_free (cut);
      return NULL;
    }

  for (size_t i = 0; i < pixels; i++)
    if (index[i] >= 0)
      {
        cut->nodes[index[i]].pixel = (int)i;
        link_node (cut, index[i], lab, sides, index, &bonds);
      }
  free (index);
  return cut;
}

void
ew_cut_free (EwCut *cut)
{
  if (!cut)
    return;
  free (cut->nodes);
  free (cut->active.items);
  free (cut->orphans.items);
  free (cut);
}

static void
activate (EwCut *cut, const int n)
{
  if (cut->nodes[n].active)
    return;
  cut->nodes[n].active = true;
  push (&cut->active, n);
}

static void
make_orphan (EwCut *cut, const int n)
{
  cut->nodes[n].parent = ORPHAN;
  push (&cut->orphans, n);
}

/* The capacity left on link `k` of `node`: out of it, or into it. */
static int *
spare (const EwCut *cut, Node *node, const int k, const bool outward)
{
  return outward ? &node->spare[k] : &cut->nodes[node->neighbor[k]].spare[k ^ 1];
}

/* The most that can flow between node `n` and its terminal, up to `limit`. */
static int
bottleneck (const EwCut *cut, const int n, int limit)
{
  Node *node = &cut->nodes[n];

  for (; node->parent != TERMINAL; node = &cut->nodes[node->neighbor[node->parent]])
    limit = ew_min (limit, *spare (cut, node, node->parent, !node->inside));
  return ew_min (limit, abs (node->excess));
}

static void
send (EwCut *cut, int n, const int flow)
{
  while (cut->nodes[n].parent != TERMINAL)
    {
      Node *node = &cut->nodes[n];
      const int k = node->parent;
      int *left = spare (cut, node, k, !node->inside);

      *spare (cut, node, k, node->inside) += flow;
      *left -= flow;
      if (*left == 0)
        make_orphan (cut, n);
      n = node->neighbor[k];
    }
  cut->nodes[n].excess += cut->nodes[n].inside ? -flow : flow;
  if (cut->nodes[n].excess == 0)
    make_orphan (cut, n);
}

/* The length of the way from node `n` to its terminal; INT_MAX if it is cut off. */
static int
rooted_depth (const EwCut *cut, const int n)
{
  Node *node = &cut->nodes[n];
  int depth = 0;

  for (; node->stamp != cut->time; node = &cut->nodes[node->neighbor[node->parent]], depth++)
    {
      if (node->parent == ORPHAN)
        return INT_MAX;
      if (node->parent == TERMINAL)
        {
          node->stamp = cut->time;
          node->depth = 1;
          break;
        }
    }
  depth += node->depth;

  int left = depth;
  for (node = &cut->nodes[n]; node->stamp != cut->time;
       node = &cut->nodes[node->neighbor[node->parent]])
    {
      node->stamp = cut->time;
      node->depth = left--;
    }
  return depth;
}

static bool
same_tree (const EwCut *cut, const Node *node, const int k)
{
  const int n = node->neighbor[k];

  return n >= 0 && cut->nodes[n].parent != NO_TREE && cut->nodes[n].inside == node->inside;
}

/* Gives an orphan the parent nearest to the terminal or, failing that, frees it. */
static void
adopt (EwCut *cut, Node *node)
{
  int best = NO_TREE;
  int best_depth = INT_MAX;

  for (int k = 0; k < LINKS; k++)
    if (same_tree (cut, node, k) && *spare (cut, node, k, !node->inside) > 0)
      {
        const int depth = rooted_depth (cut, node->neighbor[k]);

        if (depth < best_depth)
          {
            best = k;
            best_depth = depth;
          }
      }
  node->parent = (uint8_t)best;
  if (best != NO_TREE)
    {
      node->stamp = cut->time;
      node->depth = best_depth + 1;
      return;
    }

  for (int k = 0; k < LINKS; k++)
    if (same_tree (cut, node, k))
      {
        if (*spare (cut, node, k, !node->inside) > 0)
          activate (cut, node->neighbor[k]);
        if (cut->nodes[node->neighbor[k]].parent == (k ^ 1))
          make_orphan (cut, node->neighbor[k]);
      }
}

/* Pushes flow along the path through link `k` of node `n`, where the trees meet. */
static void
augment (EwCut *cut, const int n, const int k)
{
  Node *node = &cut->nodes[n];
  int *bridge = spare (cut, node, k, node->inside);
  const int flow = bottleneck (cut, n, bottleneck (cut, node->neighbor[k], *bridge));

  *bridge -= flow;
  *spare (cut, node, k, !node->inside) += flow;
  send (cut, n, flow);
  send (cut, node->neighbor[k], flow);
  cut->time++;
  while (cut->orphans.count > 0)
    adopt (cut, &cut->nodes[pop (&cut->orphans)]);
}

/* Adds the free neighbors of node `n` to its tree. Returns a link to the other tree, or -1. */
static int
grow (EwCut *cut, const int n)
{
  Node *node = &cut->nodes[n];

  for (int k = 0; k < LINKS; k++)
    {
      if (node->neighbor[k] < 0 || *spare (cut, node, k, node->inside) == 0)
        continue;
      Node *other = &cut->nodes[node->neighbor[k]];
      if (other->parent == NO_TREE)
        activate (cut, node->neighbor[k]);
      else if (other->inside != node->inside)
        return k;
      else if (other->stamp > node->stamp || other->depth <= node->depth)
        continue;
      other->inside = node->inside;
      other->parent = (uint8_t)(k ^ 1);
      other->stamp = node->stamp;
      other->depth = node->depth + 1;
    }
  return -1;
}

void
ew_cut_solve (EwCut *cut, const float *gain, uint8_t *sides)
{
  cut->time = 0;
  for (int n = 0; n < cut->n_nodes; n++)
    {
      Node *node = &cut->nodes[n];
      const int wanted = (int)(UNIT * gain[node->pixel]);

      /* The flow so far stays a valid one: only the terminals' links change. */
      node->excess += wanted - node->gain;
      node->gain = wanted;
      node->inside = node->excess > 0;
      node->parent = node->excess != 0 ? TERMINAL : NO_TREE;
      node->depth = 1;
      node->stamp = 0;
      if (node->excess != 0)
        activate (cut, n);
    }

  while (cut->active.count > 0)
    {
      const int n = pop (&cut->active);

      for (int k; cut->nodes[n].parent != NO_TREE && (k = grow (cut, n)) >= 0;)
        augment (cut, n, k);
      cut->nodes[n].active = false;
    }

  for (int n = 0; n < cut->n_nodes; n++)
    {
      const Node *node = &cut->nodes[n];

      sides[node->pixel] = node->parent != NO_TREE && node->inside ? EW_SIDE_IN : EW_SIDE_OUT;
    }
}
