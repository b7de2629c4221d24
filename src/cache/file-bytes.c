/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "cache/file-bytes.h"

#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

/* Mapping beats reading into fresh memory, but a process may hold only so many mappings. */
#define MIN_MAPPED_SIZE 65536

typedef struct
{
  void *data;
  gsize size;
} Mapping;

static void
unmap (gpointer data)
{
  g_autofree Mapping *mapping = data;

  munmap (mapping->data, mapping->size);
}

/* Unlike MAP_POPULATE, this tells of a page that cannot be read, which would hang or raise SIGBUS
 * at its first use. It fails before Linux 5.14. */
static gboolean
read_pages (const Mapping *mapping)
{
#ifdef MADV_POPULATE_READ
  return madvise (mapping->data, mapping->size, MADV_POPULATE_READ) == 0;
#else
  return FALSE;
#endif
}

static GBytes *
map_whole (int file, gsize size)
{
  Mapping mapping = { mmap (NULL, size, PROT_READ, MAP_PRIVATE, file, 0), size };

  if (mapping.data == MAP_FAILED)
    return NULL;
  if (!read_pages (&mapping))
    {
      munmap (mapping.data, size);
      return NULL;
    }
  return g_bytes_new_with_free_func (mapping.data, size, unmap,
                                     g_memdup2 (&mapping, sizeof mapping));
}

static GBytes *
read_whole (int file, gsize size)
{
  g_autofree guint8 *data = g_try_malloc (size + 1);
  gsize done = 0;

  while (data != NULL && done < size)
    {
      gssize count = read (file, data + done, size - done);

      if (count > 0)
        done += count;
      else if (count == 0 || errno != EINTR)
        return NULL;
    }
  return data ? g_bytes_new_take (g_steal_pointer (&data), size) : NULL;
}

GBytes *
ic_file_read_bytes (int file, gsize size)
{
  GBytes *mapped = size >= MIN_MAPPED_SIZE ? map_whole (file, size) : NULL;

  return mapped ? mapped : read_whole (file, size);
}
