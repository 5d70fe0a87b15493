/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/tools/flash/params.h"

static const EwChoice views[] = {
  [EW_FLASH_SHOW_RESULT] = { "result", N_ ("Result") },
  [EW_FLASH_SHOW_NO_FLASH] = { "no-flash", N_ ("No flash") },
  [EW_FLASH_SHOW_FLASH] = { "flash", N_ ("Flash") },
  [EW_FLASH_SHOW_MASK] = { "mask", N_ ("Mask") },
  [EW_FLASH_SHOW_DETAIL] = { "detail", N_ ("Detail") },
  { 0 },
};

const EwParam ew_flash_params[EW_FLASH_N_PARAMS] = {
  [EW_FLASH_STRENGTH] = {
    .name = "strength", .label = N_ ("S_trength"),
    .blurb = N_ ("How much noise to remove; 1 is what the measured noise calls for"),
    .min = 0, .max = 4, .initial = 1, .slider_min = 0, .slider_max = 2, .digits = 2,
  },
  [EW_FLASH_DETAIL] = {
    .name = "detail", .label = N_ ("_Detail"),
    .blurb = N_ ("How much fine detail to take from the flash shot; 0 uses it only to find edges"),
    .min = 0, .max = 4, .initial = 1, .slider_min = 0, .slider_max = 2, .digits = 2,
  },
  [EW_FLASH_MIX] = {
    .name = "flash-mix", .label = N_ ("Flash m_ix"),
    .blurb = N_ ("How much of the flash's light to mix in, as if a weaker flash had fired"),
    .min = 0, .max = 1, .gamma = 2, .digits = 2,
  },
  [EW_FLASH_WHITE_BALANCE] = {
    .name = "white-balance", .label = N_ ("_White balance"),
    .blurb = N_ ("How much of the light's color cast to remove, taking the flash as white"),
    .min = 0, .max = 1, .digits = 2,
  },
  [EW_FLASH_ALIGN] = {
    .name = "align", .label = N_ ("Ali_gn the shots"),
    .blurb = N_ ("Line the flash shot up with this layer, for shots taken by hand"),
    .type = EW_PARAM_BOOL, .initial = 1,
  },
  [EW_FLASH_SHADOW_MASK] = {
    .name = "shadow-mask", .label = N_ ("Shadow _mask"),
    .blurb = N_ ("How readily to ignore the flash shot in its shadows and highlights; raise it if "
                 "their outlines show in the result"),
    .min = 0, .max = 4, .initial = 1, .slider_min = 0, .slider_max = 3, .digits = 2,
  },
  [EW_FLASH_RADIUS] = {
    .name = "radius", .label = N_ ("Si_ze"),
    .blurb = N_ ("How far the smoothing reaches, in pixels; 0 follows the noise and the image size"),
    .min = 0, .max = EW_FLASH_MAX_RADIUS, .gamma = 1.5, .digits = 1,
  },
  [EW_FLASH_THRESHOLD] = {
    .name = "threshold", .label = N_ ("Edge threshold"),
    .blurb = N_ ("Differences in the flash shot stronger than this are edges, and weaker ones are "
                 "detail (black to white is 100); 0 follows the noise"),
    .min = 0, .max = 100, .slider_min = 0, .slider_max = 40, .gamma = 1.5, .digits = 1,
  },
  [EW_FLASH_SHOW] = {
    .name = "show", .label = N_ ("Sho_w"),
    .blurb = N_ ("The result, either shot, the mask of flash shadows and highlights, or the detail "
                 "taken from the flash shot"),
    .type = EW_PARAM_CHOICE, .choices = views, .initial = EW_FLASH_SHOW_RESULT,
  },
  [EW_FLASH_EXPOSURE] = {
    .name = "exposure",
    .label = N_ ("E_xposure (EV)"),
    .blurb = N_ ("Brightens or darkens the light of the shot without flash, in stops"),
    .min = -10,
    .max = 10,
    .slider_min = -2,
    .slider_max = 5,
    .digits = 2,
  },
  [EW_FLASH_DITHER] = EW_PARAM_DITHER,
};
