"""What an exercise hands to the build besides its markup: its version for the notebook, and its workbench's data."""

import json
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

from tsbook import packed_data


def folder_of_notebook_texts(doctree_folder: str | Path) -> Path:
    """Where each exercise's Markdown waits for the notebooks to be made. It is kept with the executed pages."""
    return Path(doctree_folder) / "exercises"


class InNotebookDirective(SphinxDirective):
    """Sets an exercise's Markdown aside, and shows nothing."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        exercise = json.loads("".join(self.content))
        folder = folder_of_notebook_texts(self.env.doctreedir)
        folder.mkdir(parents=True, exist_ok=True)
        (folder / f"{exercise['name']}.md").write_text(exercise["text"], encoding="utf-8")
        return []


class WorkbenchDirective(SphinxDirective):
    """Keeps a workbench's data in the page's saved tree, so that its file can be written again without a kernel."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        workbench = json.loads("".join(self.content))
        packed_data.warn_if_too_large(workbench["data"], f"the workbench of {workbench['name']}", self.get_location())
        return [nodes.container(ts_workbench=workbench)]


def _write_workbenches(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Write the data of each workbench on a page, and leave its address in its place."""
    if app.builder.format != "html":
        return
    folder = Path(app.outdir) / "_static" / "workbenches"
    address_of_folder = relative_uri(app.builder.get_target_uri(docname), "_static/workbenches")
    for node in list(doctree.findall(nodes.container)):
        workbench = node.get("ts_workbench")
        if not workbench:
            continue
        name = workbench["name"]
        key = packed_data.write(folder / f"{name}.js", f"workbench {name}", workbench["data"])
        marker = f'<div hidden data-name="workbench {name}" data-source="{address_of_folder}/{name}.js?v={key}"></div>'
        node.replace_self(nodes.raw("", marker, format="html"))


def setup(app: Sphinx) -> None:
    app.add_directive("ts-exercise-in-notebook", InNotebookDirective)
    app.add_directive("ts-workbench", WorkbenchDirective)
    app.connect("doctree-resolved", _write_workbenches)
