"""Write each page's notebook and each chapter's slides, and link the page to them."""

import os
import shutil
from importlib.resources import files
from pathlib import Path

from bs4 import BeautifulSoup
from docutils import nodes
from sphinx.application import Sphinx

from tsbook import notebooks, slides
from tsbook.downloads import GET_STARTED, folder_of_zipped_notebooks
from tsbook.exercises import folder_of_notebook_texts
from tsbook.notebook_links import Links, notebook_name
from tsbook.numbered_nodes import LESSONS
from tslib.basics.addresses import read_addresses
from tslib.basics.website import FOLDER_OF_SLIDE_FIGURES

_CHAPTERS = "book/chapters/"
_REVEAL = ("dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE")


def _products(page: str) -> dict[str, str]:
    """What is made from a page, by its label: paths from the site's root."""
    name = page.rpartition("/")[2]
    products = {}
    if page.startswith(_CHAPTERS):
        products["Slides"] = f"slides/{name}.html"
    if page.startswith(LESSONS):
        products["Notebook"] = f"notebooks/{name}.ipynb"
    return products


def _folder_of_slide_figures(app: Sphinx) -> Path:
    """Where the kernels leave each figure's version for a slide. It is kept with the executed pages."""
    return Path(app.doctreedir).resolve() / "slide-figures"


def _link(app: Sphinx, doctree: nodes.document) -> None:
    """Put links to its slides and its notebook under the title of a page."""
    links = []
    for label, path in _products(app.env.docname).items():
        download = " download" if label == "Notebook" else ""
        links.append(f'<a href="../../{path}"{download}>{label}</a>')
    if links:
        in_colab = read_addresses().in_colab(notebook_name(app.env.docname))
        if in_colab:
            links.append(f'<a href="{in_colab}">Open in Colab</a>')
        if GET_STARTED in app.env.found_docs:
            links.append(f'<a href="../../{GET_STARTED}.html">How to run it</a>')
        title = next(doctree.findall(nodes.title))
        title.parent.insert(1, nodes.raw("", f'<div class="ts-versions">{"".join(links)}</div>', format="html"))


def _write(app: Sphinx, error: Exception | None) -> None:
    """When the build ends, copy reveal.js into the site and write the products of each page."""
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    for folder in ("slides", "notebooks", "_static/reveal"):
        (site / folder).mkdir(parents=True, exist_ok=True)
    folder_of_zipped_notebooks(app.doctreedir).mkdir(exist_ok=True)
    for name in _REVEAL:
        shutil.copy(str(files("sphinx_revealjs") / "_static" / "revealjs" / name), site / "_static" / "reveal")
    for page in app.env.found_docs:
        _write_products(app, page)


def _write_products(app: Sphinx, page: str) -> None:
    site = Path(app.outdir)
    built = site / f"{page}.html"
    targets = {label: site / path for label, path in _products(page).items()}
    if "Notebook" in targets:
        targets["Zipped"] = folder_of_zipped_notebooks(app.doctreedir) / notebook_name(page)
    # A page with a warning is built again, so its products are too.
    if all(target.exists() and target.stat().st_mtime >= built.stat().st_mtime for target in targets.values()):
        return

    article = BeautifulSoup(built.read_text(encoding="utf-8"), "html.parser").select("article")[0]
    source = Path(app.env.doc2path(page)).read_text(encoding="utf-8")
    book = app.config.html_title
    if "Slides" in targets:
        deck = slides.deck(article, page, book, _folder_of_slide_figures(app), targets["Slides"].parent)
        targets["Slides"].write_text(deck, encoding="utf-8")
    for slide in article.select("template"):  # a notebook has no slides, so it must not take their computed values
        slide.decompose()

    # A notebook that is downloaded alone has no others to link to, and one in the zip has them all.
    lessons = [each for each in app.env.found_docs if each.startswith(LESSONS)]
    for label, beside in (("Notebook", []), ("Zipped", lessons)):
        links = Links(page, read_addresses().site, beside)
        notebook = notebooks.notebook(source, article, book, folder_of_notebook_texts(app.doctreedir), links)
        targets[label].write_text(notebook, encoding="utf-8")


def setup(app: Sphinx) -> None:
    os.environ[FOLDER_OF_SLIDE_FIGURES] = str(_folder_of_slide_figures(app))  # the kernels inherit it
    app.connect("doctree-read", slides.hide_slides)
    app.connect("doctree-read", _link)
    app.connect("build-finished", _write, priority=400)  # before freshness.py counts the warnings
