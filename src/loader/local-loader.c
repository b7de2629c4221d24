/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "loader/local-loader.h"

#include "base/worker.h"
#include "loader/data-url.h"
#include "loader/transfer.h"

#define FILE_ATTRIBUTES                                                                            \
  "standard::type,standard::size,etag::value,time::changed,time::changed-usec,unix::inode"

struct _IcLocalLoader
{
  ImgCacheLoader parent_instance;
};

G_DEFINE_FINAL_TYPE (IcLocalLoader, ic_local_loader, IMG_CACHE_TYPE_LOADER)

static char *
get_path (const char *rest, GError **error)
{
  if (g_ascii_strncasecmp (rest, "//localhost/", strlen ("//localhost/")) == 0)
    rest += strlen ("//localhost");
  else if (g_str_has_prefix (rest, "//"))
    rest += strlen ("//");

  gsize length;
  g_autofree char *path =
      g_bytes_unref_to_data (ic_url_unescape (rest, strcspn (rest, "?#")), &length);

  if (length > 0 && path[0] == '/' && memchr (path, '\0', length) == NULL)
    return g_strndup (path, length);

  ic_fail (error, IMG_CACHE_LOAD_ERROR_INVALID_URL,
           _("The URL holds no absolute path on this computer"));
  return NULL;
}

/* A file's copy is never fresh: each load compares this stamp, like an ETag. */
static IcFreshness *
describe_file (GFileInfo *info)
{
  IcFreshness *freshness = ic_freshness_new (g_get_real_time (), g_get_real_time ());

  freshness->valid_until = 0;
  freshness->fields[IC_FIELD_ETAG] =
      g_strdup_printf ("%s %" G_GOFFSET_FORMAT " %" G_GUINT64_FORMAT ".%u %" G_GUINT64_FORMAT,
                       g_file_info_get_etag (info), g_file_info_get_size (info),
                       g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_TIME_CHANGED),
                       g_file_info_get_attribute_uint32 (info, G_FILE_ATTRIBUTE_TIME_CHANGED_USEC),
                       g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_UNIX_INODE));
  return ic_freshness_seal (freshness);
}

static GBytes *
read_file (IcTransfer *transfer, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info = g_file_query_info (file, FILE_ATTRIBUTES, G_FILE_QUERY_INFO_NONE,
                                                  transfer->cancellable, error);

  if (info == NULL)
    return NULL;

  /* A pipe or a device could block or never end. */
  if (g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR)
    {
      g_autofree char *name = g_filename_display_name (path);

      g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
                   _("“%s” is not a regular file"), name);
      return NULL;
    }

  gsize size = g_file_info_get_size (info);

  transfer->freshness = describe_file (info);
  if (transfer->stored != NULL && g_strcmp0 (transfer->stored->fields[IC_FIELD_ETAG],
                                             transfer->freshness->fields[IC_FIELD_ETAG]) == 0)
    return NULL;
  if (!ic_transfer_check_size (transfer, g_file_info_get_size (info), error))
    return NULL;

  g_autoptr (GFileInputStream) stream = g_file_read (file, transfer->cancellable, error);
  g_autofree guint8 *data = g_malloc (size + 1);

  ic_transfer_report (transfer, 0, size);
  if (stream == NULL || !g_input_stream_read_all (G_INPUT_STREAM (stream), data, size, &size,
                                                  transfer->cancellable, error))
    return NULL;
  return g_bytes_new_take (g_steal_pointer (&data), size);
}

static GBytes *
read_data (IcTransfer *transfer, const char *rest, GError **error)
{
  gssize size = ic_data_url_measure (rest, transfer->max_bytes, error);

  return size >= 0 && ic_transfer_check_size (transfer, size, error)
             ? ic_data_url_decode (rest, size)
             : NULL;
}

static GBytes *
read_source (IcTransfer *transfer, GError **error)
{
  const char *text = img_cache_request_get_url (transfer->request);
  g_autoptr (IcUrl) url = ic_url_parse (text, error);

  if (url == NULL)
    return NULL;

  const char *rest = url->text + strlen (url->scheme) + 1;

  if (!g_str_equal (url->scheme, "file"))
    transfer->freshness = ic_freshness_new_forever ();
  if (g_str_equal (url->scheme, "data"))
    return read_data (transfer, ic_url_skip_data_scheme (text), error);

  g_autofree char *path = get_path (rest, error);

  if (path == NULL)
    return NULL;
  if (g_str_equal (url->scheme, "file"))
    return read_file (transfer, path, error);
  return g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
}

static void
run_load (gpointer fetch)
{
  IcTransfer *transfer = ic_fetch_get_transfer (fetch);
  GError *error = NULL;
  GBytes *bytes = read_source (transfer, &error);

  ic_transfer_end (transfer, bytes, error);
}

static gboolean
ic_local_loader_can_load (ImgCacheLoader *loader, ImgCacheRequest *request)
{
  g_autofree char *scheme = ic_url_get_scheme (img_cache_request_get_url (request));

  return scheme != NULL &&
         g_strv_contains ((const char *[]){ "file", "resource", "data", NULL }, scheme);
}

static void
ic_local_loader_load (ImgCacheLoader *loader, ImgCacheFetch *fetch)
{
  g_autofree char *scheme =
      ic_url_get_scheme (img_cache_request_get_url (img_cache_fetch_get_request (fetch)));

  ic_task_start (g_str_equal (scheme, "file") ? IC_LANE_FILE : IC_LANE_LOCAL, G_PRIORITY_DEFAULT,
                 run_load, ic_fetch_get_transfer (fetch)->mailbox, g_object_unref,
                 g_object_ref (fetch));
}

static void
ic_local_loader_class_init (IcLocalLoaderClass *klass)
{
  IMG_CACHE_LOADER_CLASS (klass)->can_load = ic_local_loader_can_load;
  IMG_CACHE_LOADER_CLASS (klass)->load = ic_local_loader_load;
}

static void
ic_local_loader_init (IcLocalLoader *self)
{
}
