reference_config = configure_file(
  input: 'reference.toml.in',
  output: 'reference.toml',
  configuration: {'VERSION': meson.project_version()},
)

custom_target(
  'reference',
  input: gir[0],
  output: api_name,
  command: [
    gi_docgen, 'generate', '--quiet', '--no-namespace-dir',
    get_option('werror') ? '--fatal-warnings' : [],
    '--config', reference_config, '--output-dir', '@OUTPUT@', '@INPUT@',
  ],
  depend_files: reference_config,
  install: true,
  install_dir: get_option('datadir') / 'doc',
)
