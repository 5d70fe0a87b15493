/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding where the flash shot is not to be trusted: in the shadows that the flash casts, in its
 * glints, and where it has no pixels. */
#pragma once

#include "core/tools/flash/survey.h"

/* All of these are of the survey's reduced size, and have one channel. `flash` is the survey's
 * small flash shot, aligned. */

/* By how many stops the flash shot is darker or brighter than the no-flash shot explains. */
EwField *ew_field_suspicion (const EwSurvey *survey, EwField *flash);

/* 1 well inside the flash shot, falling to 0 toward where it is missing. */
EwField *ew_field_cover (const EwSurvey *survey, EwField *flash);

/* 1 less the feathered mask. A `sensitivity` of 0 masks nothing that is covered. */
EwField *ew_field_trust (EwField *suspicion, EwField *cover, float sensitivity);
