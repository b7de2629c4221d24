executable(
  'imgcache-decoder',
  'main.c',
  enum_types[1],
  link_with: helper_library,
  kwargs: helper_settings,
)
