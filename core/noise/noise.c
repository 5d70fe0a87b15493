/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "core/noise/noise.h"

float
ew_noise_spectrum_at (const EwNoise *noise, const int channel, const float frequency)
{
  static const float middles[EW_NOISE_BANDS] = { 1, 1.9f, 3.3f, 5, 7.3f, 10.3f, 14, 18 };
  const float *sigma = noise->spectrum[channel];
  int band = 0;

  while (band + 2 < EW_NOISE_BANDS && frequency > middles[band + 1])
    band++;

  const float share = (frequency - middles[band]) / (middles[band + 1] - middles[band]);

  return sigma[band] + fminf (fmaxf (share, 0), 1) * (sigma[band + 1] - sigma[band]);
}

void
ew_noise_sum_up (EwNoise *noise, const float typical)
{
  /* How much of each band is in a scale's detail: its picture less a binomial blur of that. */
  static const float shares[EW_NOISE_SCALES][EW_NOISE_BANDS] = {
    { 0, 0, 0, 0, 0.06f, 0.27f, 0.4f, 0.27f },
    { 0, 0, 0.07f, 0.28f, 0.4f, 0.25f, 0, 0 },
    { 0, 0.2f, 0.5f, 0.3f, 0, 0, 0, 0 },
    { 0.25f, 0.6f, 0.15f, 0, 0, 0, 0, 0 },
  };

  for (int c = 0; c < 3; c++)
    {
      float variance = 0;

      for (int s = 0; s < EW_NOISE_SCALES; s++)
        {
          float power = 0;

          for (int b = 0; b < EW_NOISE_BANDS; b++)
            power += shares[s][b] * noise->spectrum[c][b] * noise->spectrum[c][b];
          for (int t = 0; t < EW_NOISE_TONES; t++)
            noise->sigma[s][c][t] = ldexpf (sqrtf (power), -s) * noise->level[t];
          variance += ew_noise_variance (noise, s, c, 0);
        }
      noise->total[c] = sqrtf (variance) * typical / noise->level[0];
    }
}
