/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/http-fields.h"

#include <string.h>

/* RFC 9111, 1.2.2: a larger number of seconds counts as this one. */
#define MAX_SECONDS G_GINT64_CONSTANT (2147483648)

gint64
ic_parse_seconds (const char *value)
{
  gint64 seconds = 0;

  if (value == NULL)
    return IC_ABSENT;

  value += strspn (value, " \t");
  if (!g_ascii_isdigit (*value))
    return IC_ABSENT;
  for (; g_ascii_isdigit (*value); value++)
    seconds = MIN (seconds * 10 + (*value - '0'), MAX_SECONDS);
  value += strspn (value, " \t");
  return *value == '\0' || *value == ',' ? seconds : IC_ABSENT;
}

/* Reads one `name[=argument]` and returns where the next begins. */
static const char *
read_directive (const char *p, GString *name, GString *argument)
{
  gboolean quoted = FALSE;
  GString *part = name;

  g_string_truncate (name, 0);
  g_string_truncate (argument, 0);
  for (; *p != '\0' && (quoted || *p != ','); p++)
    if (*p == '"')
      quoted = !quoted;
    else if (*p == '\\' && quoted && p[1] != '\0')
      g_string_append_c (part, *++p);
    else if (*p == '=' && part == name)
      part = argument;
    else if (part == argument || !g_ascii_isspace (*p))
      g_string_append_c (part, g_ascii_tolower (*p));
  return *p == ',' ? p + 1 : p;
}

/* The first of several counts, and a malformed one allows no time at all. */
static void
set_seconds (gint64 *seconds, const char *argument)
{
  if (*seconds == IC_ABSENT)
    *seconds = MAX (ic_parse_seconds (argument), 0);
}

IcCacheControl
ic_parse_cache_control (const char *value)
{
  IcCacheControl control = { .max_age = IC_ABSENT,
                             .stale_while_revalidate = IC_ABSENT,
                             .stale_if_error = IC_ABSENT };
  g_autoptr (GString) name = g_string_new (NULL);
  g_autoptr (GString) argument = g_string_new (NULL);

  while (value != NULL && *value != '\0')
    {
      value = read_directive (value, name, argument);

      if (g_str_equal (name->str, "max-age"))
        set_seconds (&control.max_age, argument->str);
      if (g_str_equal (name->str, "stale-while-revalidate"))
        set_seconds (&control.stale_while_revalidate, argument->str);
      if (g_str_equal (name->str, "stale-if-error"))
        set_seconds (&control.stale_if_error, argument->str);
      control.no_store |= g_str_equal (name->str, "no-store");
      /* With an argument it only names headers not to reuse, and none is reused. */
      control.no_cache |= g_str_equal (name->str, "no-cache") && argument->len == 0;
      control.must_revalidate |= g_str_equal (name->str, "must-revalidate");
      control.must_understand |= g_str_equal (name->str, "must-understand");
      control.immutable |= g_str_equal (name->str, "immutable");
    }
  return control;
}

enum
{
  YEAR,
  MONTH,
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  N_PARTS
};

static int
find_month (const char *text)
{
  static const char names[] = "janfebmaraprmayjunjulaugsepoctnovdec";

  for (gsize i = 0; i < 12; i++)
    if (g_ascii_strncasecmp (text, names + 3 * i, 3) == 0)
      return (int) i + 1;
  return 0;
}

/* In @form, 1 to 6 stand for a digit of that part, _ for a day's padded digit, # for a month. */
static gboolean
match_date (const char *text, const char *form, int parts[N_PARTS])
{
  memset (parts, 0, N_PARTS * sizeof *parts);
  for (; *form != '\0'; form++, text++)
    if (*form == '#')
      {
        parts[MONTH] = find_month (text);
        if (parts[MONTH] == 0)
          return FALSE;
        text += 2;
      }
    else if (g_ascii_isdigit (*text) && (g_ascii_isdigit (*form) || *form == '_'))
      {
        int part = *form == '_' ? DAY : *form - '1';

        parts[part] = parts[part] * 10 + (*text - '0');
      }
    else if (g_ascii_tolower (*text) != (*form == '_' ? ' ' : *form))
      return FALSE;
  return *text == '\0';
}

gint64
ic_parse_http_date (const char *value)
{
  /* The three forms of RFC 9110, 5.6.7, after the name of the day. */
  static const char *const forms[] = {
    ", 33 # 1111 44:55:66 gmt",
    ", 33-#-11 44:55:66 gmt",
    " # _3 44:55:66 1111",
  };
  int parts[N_PARTS];

  for (gsize i = 0; value != NULL && i < G_N_ELEMENTS (forms); i++)
    {
      if (!match_date (value + strspn (value, G_CSET_A_2_Z G_CSET_a_2_z), forms[i], parts))
        continue;
      if (parts[YEAR] < 100)
        parts[YEAR] += parts[YEAR] < 70 ? 2000 : 1900;

      g_autoptr (GDateTime) time =
          g_date_time_new_utc (parts[YEAR], parts[MONTH], parts[DAY], parts[HOUR], parts[MINUTE],
                               MIN (parts[SECOND], 59));

      return time ? MAX (g_date_time_to_unix (time), 0) : IC_ABSENT;
    }
  return IC_ABSENT;
}

gboolean
ic_vary_has_star (const char *value)
{
  if (value == NULL || strchr (value, '*') == NULL)
    return FALSE;

  g_auto (GStrv) names = g_strsplit_set (value, ", \t", -1);

  return g_strv_contains ((const char *const *) names, "*");
}
