/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/masks/faces/propose.h"

#include <stdlib.h>

/* From one size of window to the next. */
#define GROWTH 1.15f
#define NARROWEST 18.0f
/* A face may reach this many of the window's pixels beyond the picture. */
#define OVERHANG 4
#define MOST_SCANS 400

/* The cascades take a tilt of 0.25 either way. The rarer a way of holding the head is, the larger a
 * face must be to be looked for. */
static const struct
{
  int gray;
  bool in_profile, mirrored;
  float tilt, smallest;
} looks[] = {
  { EW_GRAY_WHOLE, false, false, 0, 0 },
  { EW_GRAY_DARK, false, true, 0, 1.0f / 32 },
  { EW_GRAY_WHOLE, false, true, 0.42f, 1.0f / 25 },
  { EW_GRAY_WHOLE, false, false, -0.42f, 1.0f / 25 },
  { EW_GRAY_DARK, false, true, 0.42f, 1.0f / 14 },
  { EW_GRAY_DARK, false, false, -0.42f, 1.0f / 14 },
  { EW_GRAY_WHOLE, false, true, 0.84f, 1.0f / 10 },
  { EW_GRAY_WHOLE, false, false, -0.84f, 1.0f / 10 },
  { EW_GRAY_WHOLE, true, false, 0, 1.0f / 20 },
  { EW_GRAY_WHOLE, true, true, 0, 1.0f / 20 },
  { EW_GRAY_DARK, true, false, 0, 1.0f / 12 },
  { EW_GRAY_DARK, true, true, 0, 1.0f / 12 },
};

typedef struct
{
  const EwPyramid *gray;
  EwCandidate kind; /* its pose is the view's */
  bool mirrored;
  EwCandidates found;
} Scan;

typedef struct
{
  const EwPose *pose;
  float side;
  bool mirrored;
  EwPoseFunc hit;
  void *data;
} Relay;

static void
relay_hit (const float x, const float y, void *data)
{
  const Relay *relay = data;
  EwPose pose = *relay->pose;

  pose.center = ew_pose_to_picture (
      &pose, (EwPoint){ (relay->mirrored ? -x : x) / relay->side, y / relay->side });
  relay->hit (&pose, relay->data);
}

void
ew_faces_scan (const EwCascade *cascade, const EwPyramid *gray, const EwPose *pose,
               const bool mirrored, const int step, const EwScanMemory *memory, EwPoseFunc hit,
               void *data)
{
  Relay relay = { pose, (float)cascade->side, mirrored, hit, data };

  ew_pose_view (pose, mirrored ? -relay.side : relay.side, gray, &memory->view);
  EW_SIMD_PICK (ew_cascade_kernels)
      ->scan (cascade, &memory->view, step, memory->room, relay_hit, &relay);
}

/* It joins one that is like it. In a full list it takes the place of a weaker one. */
static void
add (EwCandidates *list, const EwCandidate *new)
{
  EwCandidate *weakest = &list->at[0];

  for (EwCandidate *old = list->at; old < list->at + list->count; old++)
    {
      const float ratio = new->pose.width / old->pose.width;

      if (old->in_profile == new->in_profile && old->gray == new->gray &&ratio > 0.7f
          && ratio < 1.43f
          && ew_point_distance (old->pose.center, new->pose.center) < 0.25f * old->pose.width)
        {
          ew_pose_add (&old->pose, old->hits, &new->pose, new->hits);
          old->hits += new->hits;
          return;
        }
      weakest = old->hits < weakest->hits ? old : weakest;
    }
  if (list->count < EW_MOST_CANDIDATES)
    list->at[list->count++] = *new;
  else if (weakest->hits < new->hits)
    *weakest = *new;
}

static void
note_hit (const EwPose *pose, void *data)
{
  Scan *scan = data;
  const EwRect all = scan->gray->level[0].rect;
  EwCandidate hit = scan->kind;

  hit.pose = *pose;
  if (pose->center.x > 0 && pose->center.x < (float)all.width && pose->center.y > 0
      && pose->center.y < (float)all.height)
    add (&scan->found, &hit);
}

static EwError
run_scan (const int index, EwScratch *scratch, void *scans)
{
  Scan *scan = (Scan *)scans + index;
  const EwCascade *cascade = scan->kind.in_profile ? &ew_cascade_profile : &ew_cascade_front;
  const EwPose *pose = &scan->kind.pose;
  const float scale = (float)cascade->side / pose->width;
  const float c = scale * fabsf (cosf (pose->tilt)), s = scale * fabsf (sinf (pose->tilt));
  const int across = (int)(c * pose->center.x + s * pose->center.y) + OVERHANG;
  const int down = (int)(s * pose->center.x + c * pose->center.y) + OVERHANG;
  EwScanMemory memory = { .room = ew_scratch_alloc (scratch, EW_CASCADE_ROOM (2 * across, 2 * down),
                                                    sizeof (uint32_t)) };

  if (!memory.room)
    return ew_error_memory;
  EW_TRY (ew_planes_borrow (&memory.view, (EwRect){ -across, -down, 2 * across, 2 * down }, 1,
                            scratch));
  ew_faces_scan (cascade, scan->gray, pose, scan->mirrored, 2, &memory, note_hit, scan);
  return NULL;
}

EwError
ew_faces_propose (const EwPyramid grays[EW_N_GRAYS], const float up, const float smallest,
                  EwCandidates *candidates, EwJob *job)
{
  const EwRect all = grays->level[0].rect;
  const EwPoint center = { (float)all.width / 2, (float)all.height / 2 };
  const float longer = 2 * fmaxf (center.x, center.y), shorter = 2 * fminf (center.x, center.y);
  Scan *scans = calloc (MOST_SCANS, sizeof *scans);
  int count = 0;

  if (!scans)
    return ew_error_memory;
  for (size_t i = 0; i < sizeof looks / sizeof *looks; i++)
    for (int size = 0; count < MOST_SCANS; size++)
      {
        const float width = fmaxf (NARROWEST, fmaxf (smallest, looks[i].smallest) * longer)
                            * powf (GROWTH, (float)size);

        if (width > 1.25f * shorter)
          break;
        scans[count].gray = &grays[looks[i].gray];
        scans[count].mirrored = looks[i].mirrored;
        scans[count++].kind = (EwCandidate){
          { center, width, up + looks[i].tilt }, 1, looks[i].gray, looks[i].in_profile
        };
      }

  const EwError error = ew_job_run (job, count, run_scan, scans);

  candidates->count = 0;
  for (int i = 0; i < count; i++)
    for (int k = 0; k < scans[i].found.count; k++)
      add (candidates, &scans[i].found.at[k]);
  free (scans);
  return error;
}
