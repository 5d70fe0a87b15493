/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/engines/filter.h"

#include <math.h>

#include "core/engines/engine.h"

static const EwEngine *const engines[] = {
  [EW_ENGINE_EXACT] = &ew_engine_exact,
  [EW_ENGINE_SAMPLED] = &ew_engine_sampled,
  [EW_ENGINE_GRID] = &ew_engine_grid,
  [EW_ENGINE_SHIFTABLE] = &ew_engine_shiftable,
  [EW_ENGINE_GAUSS_TRANSFORM] = &ew_engine_gauss_transform,
};

static EwError
engine_check (const EwEngineId id, const EwFilter *filter)
{
  return engines[id]->check ? engines[id]->check (filter) : NULL;
}

EwError
ew_filter_check (const EwFilter *filter)
{
  return filter->engine == EW_ENGINE_AUTO ? NULL : engine_check (filter->engine, filter);
}

EwEngineId
ew_filter_engine (const EwFilter *filter)
{
  EwEngineId cheapest = EW_ENGINE_GRID;
  double lowest = INFINITY;

  if (filter->engine != EW_ENGINE_AUTO)
    return filter->engine;
  for (EwEngineId id = EW_ENGINE_EXACT; id <= EW_ENGINE_GAUSS_TRANSFORM; id++)
    {
      const double cost = engine_check (id, filter) ? INFINITY : engines[id]->cost (filter);

      if (cost < lowest)
        {
          lowest = cost;
          cheapest = id;
        }
    }
  return cheapest;
}

double
ew_filter_cost (const EwFilter *filter)
{
  const EwEngineId id = ew_filter_engine (filter);

  /* These two refuse values that would take too many terms. */
  if (ew_filter_check (filter) || id == EW_ENGINE_SHIFTABLE || id == EW_ENGINE_GAUSS_TRANSFORM)
    return INFINITY;
  return engines[id]->cost (filter);
}

int
ew_filter_reach (const EwFilter *filter)
{
  if (isinf (filter->radius))
    return EW_REACH_ALL;
  return ew_min (engines[ew_filter_engine (filter)]->reach (filter), EW_REACH_ALL);
}

EwField *
ew_field_filter (EwField *input, const EwFilter *filter)
{
  return input ? engines[ew_filter_engine (filter)]->create (input, filter) : NULL;
}
