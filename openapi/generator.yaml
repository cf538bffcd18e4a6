project_name_override: fvadesk-client
package_name_override: fvadesk_client
literal_enums: true
docstrings_on_attributes: true
use_path_prefixes_for_title_model_names: false
post_hooks:
  - ruff check --quiet --no-cache --fix-only .
  - ruff format --quiet --no-cache .
