/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/enums.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_DISK_CACHE (img_cache_disk_cache_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_DERIVABLE_TYPE (ImgCacheDiskCache, img_cache_disk_cache, IMG_CACHE, DISK_CACHE, GObject)

/**
 * ImgCacheDiskCacheClass::read:
 * @self: the disk cache
 * @key: the key of a source
 * @variant: (nullable): one of its renditions, or `NULL` for the source
 * @metadata: (out) (nullable) (transfer full): the `a{sv}` that was written
 * @cancellable: (nullable): a cancellable
 * @error: return location for an error
 *
 * Reads an entry.
 *
 * Returns: (transfer full) (nullable): the bytes, or `NULL` with no error for a miss
 *
 * Since: 1.0
 */

/**
 * ImgCacheDiskCacheClass::write:
 * @self: the disk cache
 * @key: the key of a source
 * @variant: (nullable): one of its renditions, or `NULL` for the source
 * @bytes: what to keep
 * @metadata: an `a{sv}` to keep with it
 * @cancellable: (nullable): a cancellable
 * @error: return location for an error
 *
 * Writes an entry, replacing the one with the same key and variant.
 *
 * Returns: whether it succeeded
 *
 * Since: 1.0
 */

/**
 * ImgCacheDiskCacheClass::remove:
 * @self: the disk cache
 * @key: the key of a source
 * @cancellable: (nullable): a cancellable
 * @error: return location for an error
 *
 * Removes every variant of a key.
 *
 * Returns: whether it succeeded
 *
 * Since: 1.0
 */

/**
 * ImgCacheDiskCacheClass::clear:
 * @self: the disk cache
 * @cancellable: (nullable): a cancellable
 * @error: return location for an error
 *
 * Removes every entry.
 *
 * Returns: whether it succeeded
 *
 * Since: 1.0
 */

/**
 * ImgCacheDiskCacheClass::trim:
 * @self: the disk cache
 * @size: (out): the bytes that are left
 * @cancellable: (nullable): a cancellable
 * @error: return location for an error
 *
 * Brings the storage within the cache's limits.
 *
 * Returns: whether it succeeded
 *
 * Since: 1.0
 */

/**
 * ImgCacheDiskCacheClass::measure:
 * @self: the disk cache
 * @size: (out): the bytes of all entries
 * @count: (out): their number
 * @cancellable: (nullable): a cancellable
 * @error: return location for an error
 *
 * Counts the entries.
 *
 * Returns: whether it succeeded
 *
 * Since: 1.0
 */

/**
 * ImgCacheDiskCacheClass:
 * @parent_class: the parent class
 * @read: reads an entry
 * @write: writes an entry
 * @remove: removes every variant of a key
 * @clear: removes every entry
 * @trim: brings the storage within the limits
 * @measure: counts the entries
 *
 * The storage of a disk cache. @write, @remove and @clear are called in order on one
 * worker; the others may run beside them on other workers.
 *
 * Since: 1.0
 */
struct _ImgCacheDiskCacheClass
{
  GObjectClass parent_class;

  GBytes *(*read) (ImgCacheDiskCache *self,
                   const char *key,
                   const char *variant,
                   GVariant **metadata,
                   GCancellable *cancellable,
                   GError **error);
  gboolean (*write) (ImgCacheDiskCache *self,
                     const char *key,
                     const char *variant,
                     GBytes *bytes,
                     GVariant *metadata,
                     GCancellable *cancellable,
                     GError **error);
  gboolean (*remove) (ImgCacheDiskCache *self,
                      const char *key,
                      GCancellable *cancellable,
                      GError **error);
  gboolean (*clear) (ImgCacheDiskCache *self, GCancellable *cancellable, GError **error);
  gboolean (*trim) (ImgCacheDiskCache *self,
                    guint64 *size,
                    GCancellable *cancellable,
                    GError **error);
  gboolean (*measure) (ImgCacheDiskCache *self,
                       guint64 *size,
                       guint64 *count,
                       GCancellable *cancellable,
                       GError **error);

  /*< private >*/
  gpointer padding[8];
};

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheDiskCache *img_cache_disk_cache_new (GFile *directory) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_add_read_only_directory (ImgCacheDiskCache *self, GFile *directory);

IMG_CACHE_AVAILABLE_IN_1_0
GFile *img_cache_disk_cache_get_directory (ImgCacheDiskCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
guint64 img_cache_disk_cache_get_max_size (ImgCacheDiskCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_set_max_size (ImgCacheDiskCache *self, guint64 max_size);

IMG_CACHE_AVAILABLE_IN_1_0
guint64 img_cache_disk_cache_get_preferred_size (ImgCacheDiskCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_set_preferred_size (ImgCacheDiskCache *self, guint64 preferred_size);

IMG_CACHE_AVAILABLE_IN_1_0
guint img_cache_disk_cache_get_max_age (ImgCacheDiskCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_set_max_age (ImgCacheDiskCache *self, guint max_age);

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheExpireBy img_cache_disk_cache_get_expire_by (ImgCacheDiskCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_set_expire_by (ImgCacheDiskCache *self, ImgCacheExpireBy expire_by);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_store_async (ImgCacheDiskCache *self,
                                       const char *key,
                                       GBytes *bytes,
                                       GVariant *metadata,
                                       GCancellable *cancellable,
                                       GAsyncReadyCallback callback,
                                       gpointer user_data);

IMG_CACHE_AVAILABLE_IN_1_0
gboolean
img_cache_disk_cache_store_finish (ImgCacheDiskCache *self, GAsyncResult *result, GError **error);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_lookup_async (ImgCacheDiskCache *self,
                                        const char *key,
                                        GCancellable *cancellable,
                                        GAsyncReadyCallback callback,
                                        gpointer user_data);

IMG_CACHE_AVAILABLE_IN_1_0
GBytes *img_cache_disk_cache_lookup_finish (ImgCacheDiskCache *self,
                                            GAsyncResult *result,
                                            GVariant **metadata,
                                            GError **error) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_contains_async (ImgCacheDiskCache *self,
                                          const char *key,
                                          GCancellable *cancellable,
                                          GAsyncReadyCallback callback,
                                          gpointer user_data);

IMG_CACHE_AVAILABLE_IN_1_0
gboolean img_cache_disk_cache_contains_finish (ImgCacheDiskCache *self,
                                               GAsyncResult *result,
                                               GError **error);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_remove_async (ImgCacheDiskCache *self,
                                        const char *key,
                                        GCancellable *cancellable,
                                        GAsyncReadyCallback callback,
                                        gpointer user_data);

IMG_CACHE_AVAILABLE_IN_1_0
gboolean
img_cache_disk_cache_remove_finish (ImgCacheDiskCache *self, GAsyncResult *result, GError **error);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_clear_async (ImgCacheDiskCache *self,
                                       GCancellable *cancellable,
                                       GAsyncReadyCallback callback,
                                       gpointer user_data);

IMG_CACHE_AVAILABLE_IN_1_0
gboolean
img_cache_disk_cache_clear_finish (ImgCacheDiskCache *self, GAsyncResult *result, GError **error);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_trim_async (ImgCacheDiskCache *self,
                                      GCancellable *cancellable,
                                      GAsyncReadyCallback callback,
                                      gpointer user_data);

IMG_CACHE_AVAILABLE_IN_1_0
gboolean
img_cache_disk_cache_trim_finish (ImgCacheDiskCache *self, GAsyncResult *result, GError **error);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_disk_cache_measure_async (ImgCacheDiskCache *self,
                                         GCancellable *cancellable,
                                         GAsyncReadyCallback callback,
                                         gpointer user_data);

IMG_CACHE_AVAILABLE_IN_1_0
gboolean img_cache_disk_cache_measure_finish (
    ImgCacheDiskCache *self, GAsyncResult *result, guint64 *size, guint64 *count, GError **error);

G_END_DECLS
