public_headers = files(
  'animation.h',
  'decoder.h',
  'disk-cache.h',
  'enums.h',
  'error.h',
  'fetch.h',
  'imgcache.h',
  'init.h',
  'job.h',
  'loader.h',
  'manager.h',
  'memory-cache.h',
  'memory-entry.h',
  'paintable.h',
  'prefetcher.h',
  'request.h',
  'result.h',
  'store.h',
  'transformer.h',
  'view.h',
)

header_dir = get_option('includedir') / api_name / 'imgcache'
install_headers(public_headers, install_dir: header_dir)

version_header = configure_file(
  input: 'version.h.in',
  output: 'version.h',
  configuration: {'MAJOR': version[0], 'MINOR': version[1], 'MICRO': version[2]},
  install_dir: header_dir,
)

enum_types = gnome.mkenums_simple(
  'enum-types',
  sources: ['enums.h', 'error.h'],
  identifier_prefix: 'ImgCache',
  symbol_prefix: 'img_cache',
  header_prefix: '#include <imgcache/version.h>',
  decorator: 'IMG_CACHE_AVAILABLE_IN_1_0',
  install_header: true,
  install_dir: header_dir,
)
