/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/manager-private.h"

#include "base/namespace.h"
#include "cache/disk-cache-private.h"
#include "loader/http-loader.h"
#include "loader/local-loader.h"
#include "pipeline/failed-urls.h"
#include "pipeline/stages.h"

/**
 * ImgCacheManager:
 *
 * Loads pictures through the memory cache, the disk cache, a loader, a decoder and a
 * transformer.
 *
 * Most apps use the one from [func@Manager.get_default], mostly through a [class@View].
 *
 * A manager belongs to the thread-default main context of its creation. Call it only
 * there; all its signals and callbacks arrive there. No disk access, decode or transform
 * runs there.
 *
 * Since: 1.0
 */

#define MAX_PER_HOST 6
#define MAX_LOCAL_LOADS 4
#define MAX_UNDECODED_BYTES (64 * IC_MIB)
#define MAX_KNOWN_VERSIONS 4096

G_DEFINE_FINAL_TYPE (ImgCacheManager, img_cache_manager, G_TYPE_OBJECT)

enum
{
  SIGNAL_PREPARE_REQUEST,
  SIGNAL_PREPARE_STORE,
  SIGNAL_JOB_STARTED,
  SIGNAL_JOB_FINISHED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];
static ImgCacheManager *singleton;

gboolean
ic_manager_has_decode_backlog (ImgCacheManager *self)
{
  return self->undecoded_bytes >= MAX_UNDECODED_BYTES;
}

void
ic_manager_count_undecoded (ImgCacheManager *self, gint64 change)
{
  self->undecoded_bytes += change;
  ic_queue_wake (self->network_queue);
  ic_queue_wake (self->local_queue);
}

static gboolean
may_load_locally (gpointer self)
{
  return !ic_manager_has_decode_backlog (self);
}

static void
on_disk_caught_up (GObject *object, GAsyncResult *result, gpointer data)
{
  ImgCacheManager *self = IMG_CACHE_MANAGER (object);

  self->waits_for_disk = FALSE;
  ic_queue_wake (self->network_queue);
}

static gboolean
may_download (gpointer data)
{
  ImgCacheManager *self = data;
  gboolean disk_is_behind =
      ic_disk_writer_get_pending_bytes (ic_disk_cache_get_writer (self->disk_cache)) >=
      IC_MAX_PENDING_BYTES;

  if (disk_is_behind && !self->waits_for_disk)
    {
      self->waits_for_disk = TRUE;
      img_cache_manager_flush_async (self, NULL, on_disk_caught_up, NULL);
    }
  return !self->paused && !disk_is_behind && !ic_manager_has_decode_backlog (self);
}

void
ic_manager_update_queues (ImgCacheManager *self)
{
  /* Past the session's own limit, a message would wait in libsoup, where priorities are lost. */
  guint per_host = self->session
                       ? MIN (MAX_PER_HOST, soup_session_get_max_conns_per_host (self->session))
                       : MAX_PER_HOST;

  ic_queue_set_rules (self->network_queue,
                      &(IcQueueRules){ self->max_downloads, per_host,
                                       MAX (MAX_PER_HOST, self->max_downloads / 4 * 3),
                                       self->queue_order });
  ic_queue_set_rules (self->local_queue, &(IcQueueRules){ MAX_LOCAL_LOADS, MAX_LOCAL_LOADS,
                                                          MAX_LOCAL_LOADS, self->queue_order });
}

static void
img_cache_manager_constructed (GObject *object)
{
  ImgCacheManager *self = IMG_CACHE_MANAGER (object);

  G_OBJECT_CLASS (img_cache_manager_parent_class)->constructed (object);

  if (self->namespace == NULL || self->namespace[0] == '\0')
    {
      g_free (self->namespace);
      self->namespace = ic_namespace_get_default ();
    }
  if (self->memory_cache == NULL)
    self->memory_cache = img_cache_memory_cache_new ();
  if (self->disk_cache == NULL)
    {
      g_autoptr (GFile) directory = ic_namespace_get_directory (self->namespace);

      self->disk_cache = img_cache_disk_cache_new (directory);
    }
  /* The queue keeps the total, and downloads keep their own time. */
  if (self->session == NULL)
    self->session = soup_session_new_with_options ("max-conns", 256, "max-conns-per-host",
                                                   MAX_PER_HOST, "timeout", 0, NULL);
  ic_manager_update_queues (self);
}

static void
img_cache_manager_dispose (GObject *object)
{
  ImgCacheManager *self = IMG_CACHE_MANAGER (object);

  self->is_disposed = TRUE;
  for (GList *l = self->jobs.head; l != NULL; l = l->next)
    img_cache_job_cancel (l->data);

  G_OBJECT_CLASS (img_cache_manager_parent_class)->dispose (object);
}

static void
img_cache_manager_finalize (GObject *object)
{
  ImgCacheManager *self = IMG_CACHE_MANAGER (object);

  g_free (self->namespace);
  g_object_unref (self->memory_cache);
  g_object_unref (self->disk_cache);
  g_object_unref (self->session);
  g_strfreev (self->allowed_schemes);
  g_ptr_array_unref (self->loaders);
  g_ptr_array_unref (self->decoders);
  ic_queue_free (self->network_queue);
  ic_queue_free (self->local_queue);
  g_hash_table_unref (self->active_sources);
  ic_bounded_table_free (self->failed_urls);
  ic_bounded_table_free (self->versions);
  ic_size_index_free (self->sizes);
  ic_mailbox_unref (self->mailbox);

  G_OBJECT_CLASS (img_cache_manager_parent_class)->finalize (object);
}

static void
img_cache_manager_class_init (ImgCacheManagerClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->constructed = img_cache_manager_constructed;
  object_class->dispose = img_cache_manager_dispose;
  object_class->finalize = img_cache_manager_finalize;
  ic_manager_install_properties (object_class);

  /**
   * ImgCacheManager::prepare-request:
   * @self: the manager
   * @request: the job's own copy
   *
   * Emitted before each job and each lookup. A handler may change the request: its key,
   * its headers, its defaults.
   *
   * Since: 1.0
   */
  signals[SIGNAL_PREPARE_REQUEST] =
      ic_signal_new (klass, "prepare-request", IMG_CACHE_TYPE_REQUEST);

  /**
   * ImgCacheManager::prepare-store:
   * @self: the manager
   * @store: what is about to be kept
   *
   * Emitted once for a newly loaded source that decoded, before any cache keeps it.
   *
   * Since: 1.0
   */
  signals[SIGNAL_PREPARE_STORE] = ic_signal_new (klass, "prepare-store", IMG_CACHE_TYPE_STORE);

  /**
   * ImgCacheManager::job-started:
   * @self: the manager
   * @job: the job
   *
   * Emitted when a job starts, whoever started it.
   *
   * Since: 1.0
   */
  signals[SIGNAL_JOB_STARTED] = ic_signal_new (klass, "job-started", IMG_CACHE_TYPE_JOB);

  /**
   * ImgCacheManager::job-finished:
   * @self: the manager
   * @job: the job
   *
   * Emitted after a job's own [signal@Job::finished].
   *
   * Since: 1.0
   */
  signals[SIGNAL_JOB_FINISHED] = ic_signal_new (klass, "job-finished", IMG_CACHE_TYPE_JOB);
}

static void
img_cache_manager_init (ImgCacheManager *self)
{
  self->max_downloads = IC_DEFAULT_MAX_DOWNLOADS;
  self->timeout = IC_DEFAULT_TIMEOUT;
  self->max_retries = IC_DEFAULT_MAX_RETRIES;
  self->failure_lifetime = IC_DEFAULT_FAILURE_LIFETIME;
  self->max_bytes = IC_DEFAULT_MAX_BYTES;
  self->max_pixels = IC_DEFAULT_MAX_PIXELS;
  self->max_decoded_bytes = IC_DEFAULT_MAX_DECODED_BYTES;

  self->mailbox = ic_mailbox_ref_thread_default ();
  self->loaders = g_ptr_array_new_with_free_func (g_object_unref);
  g_ptr_array_add (self->loaders, g_object_new (IC_TYPE_HTTP_LOADER, NULL));
  g_ptr_array_add (self->loaders, g_object_new (IC_TYPE_LOCAL_LOADER, NULL));
  self->decoders = g_ptr_array_new_with_free_func (g_object_unref);
  self->network_queue = ic_queue_new (self->mailbox, may_download, self);
  self->local_queue = ic_queue_new (self->mailbox, may_load_locally, self);
  self->active_sources = g_hash_table_new (g_str_hash, g_str_equal);
  self->failed_urls = ic_failed_urls_new ();
  self->versions = ic_bounded_table_new (MAX_KNOWN_VERSIONS, g_free);
  self->sizes = ic_size_index_new ();
}

static ImgCacheJob *
prepare_job (ImgCacheManager *self, ImgCacheRequest *request, IcJobGoal goal)
{
  g_autoptr (ImgCacheRequest) copy = img_cache_request_copy (request);

  if (goal != IC_JOB_REFRESH)
    g_signal_emit (self, signals[SIGNAL_PREPARE_REQUEST], 0, copy);
  return ic_job_new (self, copy, goal);
}

ImgCacheJob *
ic_manager_start (ImgCacheManager *self, ImgCacheRequest *request, IcJobGoal goal)
{
  ImgCacheJob *job = prepare_job (self, request, goal);

  job->link.data = g_object_ref (job);
  g_queue_push_tail_link (&self->jobs, &job->link);
  if (self->is_disposed)
    img_cache_job_cancel (job);
  else
    ic_stages_begin (job);

  if (goal != IC_JOB_REFRESH)
    g_signal_emit (self, signals[SIGNAL_JOB_STARTED], 0, job);
  return job;
}

void
ic_manager_end_job (ImgCacheManager *self, ImgCacheJob *job)
{
  if (job->goal != IC_JOB_REFRESH)
    g_signal_emit (self, signals[SIGNAL_JOB_FINISHED], 0, job);
  g_queue_unlink (&self->jobs, &job->link);
  g_object_unref (job);
}

void
ic_manager_emit_prepare_store (ImgCacheManager *self, ImgCacheStore *store)
{
  g_signal_emit (self, signals[SIGNAL_PREPARE_STORE], 0, store);
}

IcPeek
ic_manager_peek (ImgCacheManager *self, ImgCacheRequest *request)
{
  g_autoptr (ImgCacheJob) job = prepare_job (self, request, IC_JOB_PICTURE);

  return ic_stages_peek (job);
}

gboolean
ic_manager_has_default (void)
{
  return g_atomic_pointer_get (&singleton) != NULL;
}

/**
 * img_cache_manager_get_default:
 *
 * Gets the manager that views use unless they are given another. It lives on the global
 * default main context, and its namespace is fixed at the first call.
 *
 * Returns: (transfer none): the singleton
 *
 * Since: 1.0
 */
ImgCacheManager *
img_cache_manager_get_default (void)
{
  if (g_once_init_enter (&singleton))
    {
      g_autoptr (GMainContext) current = g_main_context_ref_thread_default ();
      gboolean is_foreign = current != g_main_context_default () && g_main_context_acquire (NULL);

      if (is_foreign)
        g_main_context_push_thread_default (NULL);
      g_once_init_leave (&singleton, img_cache_manager_new (NULL));
      if (is_foreign)
        {
          g_main_context_pop_thread_default (NULL);
          g_main_context_release (NULL);
        }
    }
  return singleton;
}

/**
 * img_cache_manager_new:
 * @name: (nullable): the namespace, or `NULL` for the default
 *
 * Creates a manager with caches of its own.
 *
 * Returns: (transfer full): the manager
 *
 * Since: 1.0
 */
ImgCacheManager *
img_cache_manager_new (const char *name)
{
  return g_object_new (IMG_CACHE_TYPE_MANAGER, "namespace", name, NULL);
}

/**
 * img_cache_manager_start:
 * @self: the manager
 * @request: what to load; it is copied
 *
 * Starts a load. The job goes on if it is dropped.
 *
 * Returns: (transfer full): the job
 *
 * Since: 1.0
 */
ImgCacheJob *
img_cache_manager_start (ImgCacheManager *self, ImgCacheRequest *request)
{
  g_return_val_if_fail (IMG_CACHE_IS_MANAGER (self), NULL);
  g_return_val_if_fail (IMG_CACHE_IS_REQUEST (request), NULL);

  return ic_manager_start (self, request, IC_JOB_PICTURE);
}

/**
 * img_cache_manager_lookup:
 * @self: the manager
 * @request: what to find
 *
 * Asks the memory cache only, for a copy that the request's policy lets it use at once. A
 * `file:` URL never has one by default, since the file may have changed.
 *
 * Returns: (transfer full) (nullable): the picture
 *
 * Since: 1.0
 */
ImgCacheResult *
img_cache_manager_lookup (ImgCacheManager *self, ImgCacheRequest *request)
{
  g_return_val_if_fail (IMG_CACHE_IS_MANAGER (self), NULL);
  g_return_val_if_fail (IMG_CACHE_IS_REQUEST (request), NULL);

  g_auto (IcPeek) peek = ic_manager_peek (self, request);

  return peek.kind == IC_PEEK_HIT ? g_steal_pointer (&peek.result) : NULL;
}

/**
 * img_cache_manager_add_loader:
 * @self: the manager
 * @loader: the loader
 *
 * Adds a loader. The newest is asked first, and the built-in ones last.
 *
 * Since: 1.0
 */
void
img_cache_manager_add_loader (ImgCacheManager *self, ImgCacheLoader *loader)
{
  g_return_if_fail (IMG_CACHE_IS_MANAGER (self));
  g_return_if_fail (IMG_CACHE_IS_LOADER (loader));

  g_ptr_array_insert (self->loaders, 0, g_object_ref (loader));
  ic_failed_urls_forget (self, NULL);
}

/**
 * img_cache_manager_add_decoder:
 * @self: the manager
 * @decoder: the decoder
 *
 * Adds a decoder. The newest is asked first, and the built-in ones last.
 *
 * Since: 1.0
 */
void
img_cache_manager_add_decoder (ImgCacheManager *self, ImgCacheDecoder *decoder)
{
  g_return_if_fail (IMG_CACHE_IS_MANAGER (self));
  g_return_if_fail (IMG_CACHE_IS_DECODER (decoder));

  g_autoptr (GPtrArray) older = self->decoders;

  self->decoders = g_ptr_array_new_with_free_func (g_object_unref);
  g_ptr_array_add (self->decoders, g_object_ref (decoder));
  for (guint i = 0; i < older->len; i++)
    g_ptr_array_add (self->decoders, g_object_ref (older->pdata[i]));
  ic_failed_urls_forget (self, NULL);
}
