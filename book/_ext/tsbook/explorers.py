"""Turn what tslib.explorers.static emits into markup, a still picture and a data file."""

import json
from base64 import b64decode
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

from tsbook import packed_data


class ExplorerDirective(SphinxDirective):
    """Keeps the explorer in the page's saved tree, so that its files can be written again without a kernel."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        explorer = json.loads("".join(self.content))
        packed_data.warn_if_too_large(explorer["data"], f"explorer {explorer['name']}", self.get_location())
        return [nodes.container(ts_explorer=explorer)]


def _control(control: dict[str, Any]) -> str:
    """A labelled slider or menu. Its value is a position in the list of choices, which the script reads."""
    label = escape(control["label"])
    choices = escape(json.dumps({"texts": control["texts"], "values": control["values"]}))
    # Without autocomplete="off", Firefox restores old settings on reload, and the picture would not match them.
    attributes = f'data-control="{control["name"]}" data-choices="{choices}" aria-label="{label}" autocomplete="off"'
    field = _slider(control, attributes) if control["kind"] == "slider" else _menu(control, attributes)
    return f"<label><span>{label}</span>{field}</label>"


def _slider(control: dict[str, Any], attributes: str) -> str:
    last = len(control["texts"]) - 1
    slider = f'<input type="range" min="0" max="{last}" value="{control["start"]}" {attributes}>'
    return slider + '<output aria-hidden="true"></output>'


def _menu(control: dict[str, Any], attributes: str) -> str:
    options = []
    for position, text in enumerate(control["texts"]):
        selected = " selected" if position == control["start"] else ""
        options.append(f'<option value="{position}"{selected}>{escape(text)}</option>')
    return f"<select {attributes}>{''.join(options)}</select>"


def markup(explorer: dict[str, Any], key: str, folder: str) -> str:
    """The explorer's HTML, for a page that finds the explorers' files in ``folder``.

    It holds a still picture, for print and for a browser without scripts, and the live version, which a script fills.
    """
    title = escape(explorer["title"])
    samples = explorer["samples"]
    resample = ""
    if samples > 1:
        resample = f'<button type="button" class="ts-resample">New sample <small>1 of {samples}</small></button>'
    equation = ""
    if explorer["equation"]:
        equation = rf'<span class="math">\({escape(explorer["equation"])}\)</span>'
    settings = "; ".join(
        f"{control['label']}: {control['texts'][control['start']]}" for control in explorer["controls"]
    )
    return f"""
<div class="ts-explorer" id="explorer-{explorer["name"]}" role="group" aria-label="{title}"
     data-name="{explorer["name"]}" data-source="{folder}/{explorer["name"]}.js?v={key}" data-samples="{samples}">
  <p class="ts-title"><small>Explorer</small>{title}</p>
  <div class="ts-still">
    {equation}
    <img src="{folder}/{explorer["name"]}.png?v={key}" alt="{escape(explorer["description"])}">
    <p class="ts-note">{escape(settings)}. {escape(explorer["note"])}</p>
  </div>
  <div class="ts-live">
    <div class="ts-controls">{"".join(map(_control, explorer["controls"]))}</div>
    <div class="ts-status"><div class="ts-equation"></div>{resample}</div>
    <div class="ts-panels" role="group" aria-label="{escape(explorer["description"])}"></div>
    <p class="ts-note" aria-live="polite"></p>
  </div>
</div>"""


def _write(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Write the data and the still of each explorer on a page, and put its markup in its place."""
    if app.builder.format != "html":
        return
    folder = Path(app.outdir) / "_static" / "explorers"
    address_of_folder = relative_uri(app.builder.get_target_uri(docname), "_static/explorers")
    for node in list(doctree.findall(nodes.container)):
        explorer = node.get("ts_explorer")
        if not explorer:
            continue
        name = explorer["name"]
        key = packed_data.write(folder / f"{name}.js", name, explorer["data"])
        (folder / f"{name}.png").write_bytes(b64decode(explorer["still"]))
        node.replace_self(nodes.raw("", markup(explorer, key, address_of_folder), format="html"))


def setup(app: Sphinx) -> None:
    app.add_directive("ts-explorer", ExplorerDirective)
    app.connect("doctree-resolved", _write)
    app.set_html_assets_policy("always")  # an explorer's equation needs MathJax even on a page with no other
