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
    gi_docgen, 'generate', '--quiet', '--fatal-warnings', '--no-namespace-dir',
    '--config', reference_config, '--output-dir', '@OUTPUT@', '@INPUT@',
  ],
  depend_files: reference_config,
  install: true,
  install_dir: get_option('datadir') / 'doc',
)
