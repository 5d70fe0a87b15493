/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A cascade passes a face in hundreds of slightly different windows, and other things in a few. So
 * each candidate is looked at closely, and the counts of the cascades for the front, the profile
 * and the eyes are weighed with its color, size and tilt. */
#include "core/masks/faces/detect.h"

#include <stdlib.h>

#include "core/base/ramp.h"
#include "core/masks/faces/propose.h"
#include "core/masks/faces/tint.h"

/* Scores: of a face; of one beside another of its size; of that other; and of one that settles
 * which way is up. */
#define LIKELY 1.0f
#define IN_COMPANY 0.3f
#define COMPANION 2.5f
#define SURE 4.5f
/* What a face loses by lying on its side or upside down, and how large it must then be. */
#define TURNED 1.2f
#define SMALLEST_TURNED (1.0f / 22)
/* With fewer passes than this a candidate is dropped at once. */
#define FEWEST_VOTES 8
/* The side of the most that is looked at closely, in a cascade's pixels. */
#define LARGEST_LOOK 44
/* How like skin a hue counts that is gray, or right only beside the picture's mean. That mean is a
 * little warm under white light. */
#define IN_ANY_LIGHT 0.6f
#define USUAL_SCENE 0.05f
/* The L* at which the dark gray is white. */
#define DARK_WHITE 45.0f

typedef struct
{
  const EwPyramid *lab;
  bool is_gray;
  EwPyramid grays[EW_N_GRAYS];
  float up;
  bool is_second_look;
  EwCandidates candidates;
  EwFace judged[EW_MOST_CANDIDATES];
} Search;

typedef struct
{
  EwPose mean;
  int count;
} Votes;

static void
count_vote (const EwPose *pose, void *data)
{
  Votes *votes = data;

  ew_pose_add (&votes->mean, votes->count++, pose, 1);
}

/* Both mirror images, up to `across` and `down` of the cascade's pixels from `pose`. */
static void
look_around (const EwCascade *cascade, const EwPyramid *gray, const EwPose pose, const int across,
             const int down, Votes *votes)
{
  const int width = ew_min (cascade->side + 2 * across, LARGEST_LOOK),
            height = ew_min (cascade->side + 2 * down, LARGEST_LOOK);
  float pixels[LARGEST_LOOK * LARGEST_LOOK];
  uint32_t room[EW_CASCADE_ROOM (LARGEST_LOOK, LARGEST_LOOK)];
  const EwScanMemory memory
      = { { { -width / 2, -height / 2, width, height }, 1, width, { pixels } }, room };

  for (int mirrored = 0; mirrored < 2; mirrored++)
    ew_faces_scan (cascade, gray, &pose, mirrored, 1, &memory, count_vote, votes);
}

/* Over three tilts and five sizes. */
static Votes
examine (const EwCascade *cascade, const EwPyramid *gray, const EwPose around)
{
  Votes votes = { around, 0 };

  for (int tilt = -1; tilt <= 1; tilt++)
    for (int size = -2; size <= 2; size++)
      look_around (cascade, gray,
                   (EwPose){ around.center, around.width * powf (1.118f, (float)size),
                             around.tilt + 0.24f * (float)tilt },
                   3, 3, &votes);
  return votes;
}

static Votes
find_eye (const EwPyramid *gray, const EwPose *face, const float side)
{
  const EwPoint usual = ew_pose_to_picture (face, (EwPoint){ side * EW_EYE_ACROSS, EW_EYE_DOWN });
  Votes votes = { { .center = usual }, 0 };

  for (int size = 0; size < 4; size++)
    {
      const float share = 0.18f * powf (1.165f, (float)size);
      const float pixels = (float)ew_cascade_eye.side / share;

      look_around (&ew_cascade_eye, gray, (EwPose){ usual, share * face->width, face->tilt },
                   (int)(0.11f * pixels), (int)(0.08f * pixels), &votes);
    }
  return votes;
}

static float
hue_of_skin (const EwTint tint)
{
  const float hue = atan2f (tint.b, tint.a) * (float)(180 / M_PI);

  return ew_ramp (hue, -25, 5) * ew_ramp (hue, 100, 75)
         * ew_ramp (hypotf (tint.a, tint.b), 0, 0.08f);
}

/* Whether the cheeks and the nose have a hue that skin can have, from 0 to 1. Any strength will do.
 * It counts for less if they have it only beside the whole picture, as in colored light. */
static float
skin_likeness (const EwPyramid *lab, const EwPose *pose)
{
  const EwPlanes *whole = &lab->level[lab->levels - 1];
  const EwTint light = ew_tint (*whole->plane[0], *whole->plane[1], *whole->plane[2]);
  float cheeks[3][2] = { 0 };

  ew_pose_view (pose, 4, lab,
                &(EwPlanes){ { -1, 0, 2, 1 }, 3, 2, { cheeks[0], cheeks[1], cheeks[2] } });

  const EwTint tint = ew_tint ((cheeks[0][0] + cheeks[0][1]) / 2, (cheeks[1][0] + cheeks[1][1]) / 2,
                               (cheeks[2][0] + cheeks[2][1]) / 2);

  return fmaxf (hue_of_skin (tint), IN_ANY_LIGHT
                                        * hue_of_skin ((EwTint){ tint.a - light.a + USUAL_SCENE,
                                                                 tint.b - light.b + USUAL_SCENE }));
}

/* Those from the front, in the whole gray, with more than a stray hit, are looked at first. */
static bool
is_promising (const EwCandidate *candidate)
{
  return !candidate->in_profile && candidate->gray == EW_GRAY_WHOLE && candidate->hits > 2;
}

static bool
overlap (const EwPose *one, const EwPose *other)
{
  return ew_point_distance (one->center, other->center) < 0.65f * fmaxf (one->width, other->width);
}

static bool
is_due (const Search *search, const EwCandidate *candidate)
{
  if (is_promising (candidate) == search->is_second_look)
    return false;
  for (int i = 0; search->is_second_look && i < search->candidates.count; i++)
    if (is_promising (&search->candidates.at[i]) && search->judged[i].score > COMPANION + 1
        && search->judged[i].shows_eyes && overlap (&search->judged[i].pose, &candidate->pose)
        && candidate->pose.width < 2 * search->judged[i].pose.width)
      return false;
  return true;
}

static EwError
judge (const int index, EwScratch *scratch, void *data)
{
  Search *search = data;
  const EwCandidate *candidate = &search->candidates.at[index];
  const EwPyramid *gray = &search->grays[candidate->gray];
  const EwRect all = gray->level[0].rect;
  EwFace *face = &search->judged[index];

  (void)scratch;
  if (!is_due (search, candidate))
    return NULL;

  const Votes first = examine (candidate->in_profile ? &ew_cascade_profile : &ew_cascade_front,
                               gray, candidate->pose);

  if (first.count < FEWEST_VOTES)
    return NULL;

  const Votes views[2] = { examine (&ew_cascade_front, gray, first.mean),
                           examine (&ew_cascade_profile, gray, first.mean) };
  const EwPose pose = views[candidate->in_profile].mean;
  const Votes eyes[2] = { find_eye (gray, &pose, -1), find_eye (gray, &pose, 1) };
  const bool shows_eyes = ew_min (eyes[0].count, eyes[1].count) >= 3;
  /* What is plainly a face may be in a light of any color. */
  const float plain = search->is_gray ? 1
                      : shows_eyes    ? ew_ramp ((float)views[0].count, 60, 150)
                                      : 0;

  *face = (EwFace){ .pose = pose,
                    .in_profile = candidate->in_profile,
                    .shows_eyes = shows_eyes,
                    .eyes = { eyes[0].mean.center, eyes[1].mean.center } };
  face->score = 0.73f * log1pf ((float)views[0].count) + 0.8f * log1pf ((float)views[1].count)
                + 0.4f * (log1pf ((float)eyes[0].count) + log1pf ((float)eyes[1].count))
                + 3.8f * fmaxf (IN_ANY_LIGHT * plain, skin_likeness (search->lab, &pose))
                + 1.25f * logf (face->pose.width / (float)ew_max (all.width, all.height))
                - 2.85f * fabsf (face->pose.tilt - search->up) - (search->up != 0 ? TURNED : 0)
                - 4.08f;
  return NULL;
}

/* Where both cascades pass a face, that for the front tells its place better. */
static float
rank (const EwFace *face)
{
  return face->score + (!face->in_profile && face->score > LIKELY ? 3.0f : 0);
}

static bool
is_another_face (const EwFaces *faces, const EwFace *face)
{
  bool has_company = false;

  for (const EwFace *other = faces->face; other < faces->face + faces->count; other++)
    {
      const float ratio = face->pose.width / other->pose.width;

      if (overlap (&face->pose, &other->pose))
        return false;
      has_company |= other->score > COMPANION && ratio > 0.55f && ratio < 1.6f;
    }
  return face->score > (has_company ? IN_COMPANY : LIKELY);
}

static EwError
search_one_way (Search *search, EwFaces *faces, EwJob *job)
{
  EW_TRY (ew_faces_propose (search->grays, search->up, search->up != 0 ? SMALLEST_TURNED : 0,
                            &search->candidates, job));
  for (int i = 0; i < search->candidates.count; i++)
    search->judged[i] = (EwFace){ .score = -INFINITY };
  for (int look = 0; look < 2; look++)
    {
      search->is_second_look = look;
      EW_TRY (ew_job_run (job, search->candidates.count, judge, search));
    }
  faces->count = 0;
  for (int n = search->candidates.count; n > 0 && faces->count < EW_MOST_FACES; n--)
    {
      EwFace *best = search->judged;

      for (int i = 1; i < n; i++)
        best = rank (&search->judged[i]) > rank (best) ? &search->judged[i] : best;
      if (is_another_face (faces, best))
        faces->face[faces->count++] = *best;
      *best = search->judged[n - 1];
    }
  return NULL;
}

static EwError
make_grays (Search *search, EwScratch *scratch)
{
  const EwPlanes *lab = &search->lab->level[0];

  for (int i = 0; i < EW_N_GRAYS; i++)
    {
      EW_TRY (ew_pyramid_borrow (&search->grays[i], lab->rect, 1, scratch));
      for (int y = 0; y < lab->rect.height; y++)
        {
          const float *from = ew_planes_row (lab, 0, y);
          float *to = ew_planes_row (&search->grays[i].level[0], 0, y);

          for (int x = 0; x < lab->rect.width; x++)
            to[x] = ew_ramp (from[x], 0, i == EW_GRAY_DARK ? DARK_WHITE : 100);
        }
      ew_pyramid_reduce (&search->grays[i]);
    }
  return NULL;
}

/* That of the best, and more for each other. */
static float
score_of_all (const EwFaces *faces)
{
  float best = -INFINITY;

  for (int i = 0; i < faces->count; i++)
    best = fmaxf (best, faces->face[i].score);
  return best + 0.5f * (float)(faces->count - 1);
}

bool
ew_faces_can_be_found (void)
{
  return ew_cascade_front.n_stages > 0;
}

EwError
ew_faces_find (const EwPyramid *lab, const bool is_gray, EwFaces *faces, EwJob *job)
{
  static const float quarters[] = { 0, 1, -1, 2 };

  faces->count = 0;
  if (!ew_faces_can_be_found ())
    return NULL;

  Search *search = malloc (sizeof *search);
  EwScratch scratch = { 0 };

  if (!search)
    return ew_error_memory;
  search->lab = lab;
  search->is_gray = is_gray;

  EwError error = make_grays (search, &scratch);

  for (int i = 0; !error && i < 4 && score_of_all (faces) < SURE; i++)
    {
      EwFaces found;

      search->up = quarters[i] * (float)M_PI_2;
      error = search_one_way (search, &found, job);
      if (!error && score_of_all (&found) > score_of_all (faces))
        *faces = found;
    }
  ew_scratch_clear (&scratch);
  free (search);
  return error;
}
