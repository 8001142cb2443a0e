"""The manual as a site: python -m sphinx -W docs OUT. The extensions are in _site/."""

import sys
from pathlib import Path

from grundy_ref import __version__

sys.path.insert(0, str(Path(__file__).with_name("_site")))

project = html_title = "grundy_ref"
release = __version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "formulas", "links", "reference", "live"]
exclude_patterns = ["_site", "search.md"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
smartquotes = False  # which would turn --fast into a dash
default_role = "literal"

add_module_names = False
autodoc_typehints = "description"
autodoc_member_order = "bysource"

html_theme = "furo"
html_show_copyright = html_copy_source = False
html_show_search_summary = False  # which a site that is opened from a folder cannot fetch
html_static_path = ["_site/site.css"]
html_css_files = ["site.css"]
