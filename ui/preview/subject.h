/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What is previewed: a tool on a layer, and the rendering of one patch of it. */
#pragma once

#include "core/tools/session.h"
#include "ui/preview/frame.h"
#include "ui/preview/picture.h"

typedef struct
{
  const EwTool *tool; /* NULL shows the layer as it is */
  EwPicture *layer;
  EwPicture *const *aux; /* the second layers; a NULL one is empty */
  int n_aux;
  EwPicture *selection; /* gray, over the layer's extent; NULL selects everything */
  const Babl *format;   /* what the result will be stored as; NULL if it will not be */
} EwSubjectParts;

/* For one thread at a time. */
typedef struct EwSubject EwSubject;

/* Takes references of its own to the pictures. */
EwSubject *ew_subject_new (const EwSubjectParts *parts);
void ew_subject_free (EwSubject *subject);

/* The session for the pictures' `level`, which is made when first asked for and then kept. It is
 * NULL if the subject has no tool. */
EwError ew_subject_session (EwSubject *subject, int level, EwSession **session);

/* Fills `patch->pixels` for `patch->area`, in `display_space`, from the pictures' `level`:
 * through `session`, which is that level's and configured, or with NULL as they are. Level 0 gives
 * what the area will look like once the tool has been applied. */
EwError ew_subject_render (EwSubject *subject, int level, EwSession *session,
                           const Babl *display_space, EwPatch *patch, const EwHost *host);
