title: Time Series by Experiment
author: The authors of Time Series by Experiment
copyright: "2026"

execute:
  # Pages run while they are read, which lets prose use {eval}. book/_ext/tsbook/freshness.py decides when.
  execute_notebooks: inline
  timeout: 600
  stderr_output: warn
  raise_on_error: true
  show_tb: true
  eval_regex: ".+"

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

bibtex_bibfiles: [book/reference/bibliography.bib]

latex:
  use_jupyterbook_latex: false

sphinx:
  extra_extensions: [sphinx.ext.autodoc, sphinx.ext.napoleon, sphinx.ext.mathjax, sphinx.ext.githubpages, sphinx-mathjax-offline]
  local_extensions:
    tsbook: book/_ext
  config:
    include_patterns: ["book/**"]
    exclude_patterns: ["**/.ipynb_checkpoints"]
    templates_path: [book/_templates]
    html_static_path: [book/_static, tslib/explorers/drawing]
    html_css_files: [book.css, explorer-draw.css, explorer.css, exercise.css]
    html_js_files:
      - element.js
      - explorer-draw.js
      - explorer.js
      - expression.js
      - progress-store.js
      - workbench.js
      - python-where.js  # which the build writes
      - python.js
      - editor.js
      - cells.js
      - exercise.js
      - progress-page.js
      - typesetting.js
      - formulas.js
      - pictures.js
    html_show_copyright: false
    html_theme_options:
      search_bar_text: Search the book
      home_page_in_toc: true
      use_download_button: false  # it would offer the raw MyST; each page links to a notebook made for the purpose
      footer_content_items: []
      navbar_persistent: []  # the sidebar has the search box already
    language: en
    numfig: false  # tsbook/numbering.py numbers the figures and the formulas
    myst_heading_anchors: 3
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    nb_merge_streams: true
    nb_render_markdown_format: myst
    bibtex_default_style: plain
    bibtex_reference_style: author_year
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_google_docstring: false
    napoleon_custom_sections: [[Attributes, params_style]]  # so that one entry can name several
