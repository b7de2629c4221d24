public_include = include_directories('.')
enum_include = include_directories('imgcache')

subdir('imgcache')
