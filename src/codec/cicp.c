/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/cicp.h"

#include <lcms2.h>
#include <math.h>
#include <string.h>

#define N_LEVELS 256

/* In cd/m²: the white of paper in an HDR picture (ITU-R BT.2408), and the peaks of the two curves. */
#define REFERENCE_WHITE 203.0
#define PQ_PEAK 10000.0
#define HLG_PEAK 1000.0

/* Up to this share of that white, tone mapping changes nothing. */
#define KNEE 0.5

#define PROFILE_DATE_OFFSET 24
#define PROFILE_DATE_SIZE 12

typedef struct
{
  guint code;
  cmsCIExyY white;
  cmsCIExyYTRIPLE colours;
} Primaries;

#define D65                                                                                        \
  {                                                                                                \
    0.3127, 0.329, 1                                                                               \
  }
#define ILLUMINANT_C                                                                               \
  {                                                                                                \
    0.31, 0.316, 1                                                                                 \
  }

static const Primaries known_primaries[] = {
  { 1, D65, { { 0.64, 0.33, 1 }, { 0.3, 0.6, 1 }, { 0.15, 0.06, 1 } } },
  { 4, ILLUMINANT_C, { { 0.67, 0.33, 1 }, { 0.21, 0.71, 1 }, { 0.14, 0.08, 1 } } },
  { 5, D65, { { 0.64, 0.33, 1 }, { 0.29, 0.6, 1 }, { 0.15, 0.06, 1 } } },
  { 6, D65, { { 0.63, 0.34, 1 }, { 0.31, 0.595, 1 }, { 0.155, 0.07, 1 } } },
  { 7, D65, { { 0.63, 0.34, 1 }, { 0.31, 0.595, 1 }, { 0.155, 0.07, 1 } } },
  { 8, ILLUMINANT_C, { { 0.681, 0.319, 1 }, { 0.243, 0.692, 1 }, { 0.145, 0.049, 1 } } },
  { 9, D65, { { 0.708, 0.292, 1 }, { 0.17, 0.797, 1 }, { 0.131, 0.046, 1 } } },
  { 11, { 0.314, 0.351, 1 }, { { 0.68, 0.32, 1 }, { 0.265, 0.69, 1 }, { 0.15, 0.06, 1 } } },
  { 12, D65, { { 0.68, 0.32, 1 }, { 0.265, 0.69, 1 }, { 0.15, 0.06, 1 } } },
  { 22, D65, { { 0.63, 0.34, 1 }, { 0.295, 0.605, 1 }, { 0.155, 0.077, 1 } } },
};

static const Primaries *
find_primaries (guint code)
{
  for (gsize i = 0; i < G_N_ELEMENTS (known_primaries); i++)
    if (known_primaries[i].code == code)
      return &known_primaries[i];
  return known_primaries;
}

/* 0 for a curve that is no power. Browsers take the curves of video for sRGB's. */
static double
get_gamma (guint transfer)
{
  static const double gammas[] = { [4] = 2.2, [5] = 2.8, [8] = 1, [17] = 2.6 };

  return transfer < G_N_ELEMENTS (gammas) ? gammas[transfer] : 0;
}

/* SMPTE ST 2084. */
static double
pq_to_luminance (double signal)
{
  double root = pow (signal, 32.0 / 2523);

  return PQ_PEAK *
         pow (fdim (root, 107.0 / 128) / (2413.0 / 128 - 2392.0 / 128 * root), 8192.0 / 1305);
}

/* ITU-R BT.2100, with the display's gamma applied to each channel. */
static double
hlg_to_luminance (double signal)
{
  double scene = signal <= 0.5 ? signal * signal / 3
                               : (exp ((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;

  return HLG_PEAK * pow (scene, 1.2);
}

/* Highlights bend smoothly towards white. */
static double
map_tone (double luminance)
{
  double light = luminance / REFERENCE_WHITE;

  return light <= KNEE ? light : KNEE + (1 - KNEE) * (light - KNEE) / (light + 1 - 2 * KNEE);
}

static double
to_linear (guint transfer, double signal)
{
  if (transfer == IC_TRANSFER_PQ)
    return map_tone (pq_to_luminance (signal));
  if (transfer == IC_TRANSFER_HLG)
    return map_tone (hlg_to_luminance (signal));
  if (get_gamma (transfer) > 0)
    return pow (signal, get_gamma (transfer));
  return signal <= 0.04045 ? signal / 12.92 : pow ((signal + 0.055) / 1.055, 2.4);
}

static GBytes *
save_profile (cmsHPROFILE profile)
{
  cmsUInt32Number size = 0;

  if (profile == NULL || !cmsSaveProfileToMem (profile, NULL, &size))
    return NULL;

  guint8 *data = g_malloc0 (size);

  cmsSaveProfileToMem (profile, data, &size);
  /* Conversions are cached by a profile's bytes. */
  memset (data + PROFILE_DATE_OFFSET, 0, PROFILE_DATE_SIZE);
  return g_bytes_new_take (data, size);
}

GBytes *
ic_cicp_make_profile (guint primaries, guint transfer)
{
  const Primaries *chosen = find_primaries (primaries);
  cmsUInt16Number levels[N_LEVELS];

  if (chosen == known_primaries && get_gamma (transfer) == 0 && transfer != IC_TRANSFER_PQ &&
      transfer != IC_TRANSFER_HLG)
    return NULL;

  for (int i = 0; i < N_LEVELS; i++)
    levels[i] = (cmsUInt16Number) lround (G_MAXUINT16 * to_linear (transfer, i / (N_LEVELS - 1.0)));

  cmsToneCurve *curve = cmsBuildTabulatedToneCurve16 (NULL, N_LEVELS, levels);
  cmsHPROFILE profile = cmsCreateRGBProfile (&chosen->white, &chosen->colours,
                                             (cmsToneCurve *[]){ curve, curve, curve });
  GBytes *bytes = save_profile (profile);

  cmsCloseProfile (profile);
  cmsFreeToneCurve (curve);
  return bytes;
}
