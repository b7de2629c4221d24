i18n.gettext(api_name, preset: 'glib')
