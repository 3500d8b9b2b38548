"""A lecture from a chapter, as reveal.js slides.

A slide is a box in the chapter's file, with words of its own. Lines such as ``% show: yule-walker`` bring in the
chapter's formulas, figures, theorems, code and explorers. docs/writing.md has the whole list. The built page keeps each
slide in a template element, which a browser does not show, and the deck is put together from that page.
"""

import copy
import re
import shutil
from html import escape
from pathlib import Path
from posixpath import basename, dirname, normpath

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from tslib.plots.for_slides import is_tall

logger = logging.getLogger(__name__)

_INSTRUCTION = re.compile(r"pause|show(?: (?P<kind>explorer|exercise|code|output))?: (?P<what>.+)")

_DECK = """<!doctype html>
<html lang="en" data-theme="light">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
{styles}
<script>
MathJax = {{ options: {{ ignoreHtmlClass: "mathjax_ignore", menuOptions: {{ settings: {{ inTabOrder: false }} }} }} }};
</script>
{scripts}
</head>
<body>
<div class="reveal"><div class="slides">
<section class="ts-cover"><div class="ts-slide">
<p>{book}</p><h1>{title}</h1>
<p class="ts-help">Arrow keys turn the slides. F is full screen, S shows the notes, and Esc all the slides.
<a href="../{page}.html">Read the chapter</a>, or <a href="?print-pdf">lay the slides out to print</a>.</p>
</div></section>
{slides}
</div></div>
</body>
</html>
"""
_STYLES = (
    "reveal/reveal.css",
    "pygments.css",
    "book.css",
    "explorer-draw.css",
    "explorer.css",
    "exercise.css",
    "slides.css",
)
_SCRIPTS = (
    "mathjax/tex-chtml.js",
    "reveal/reveal.js",
    "reveal/notes.js",
    "element.js",
    "explorer-draw.js",
    "explorer.js",
    "expression.js",
    "progress-store.js",
    "exercise.js",
    "slides.js",
)


def _raw(html: str) -> nodes.raw:
    return nodes.raw("", html, format="html")


def hide_slides(app: Sphinx, doctree: nodes.document) -> None:
    """Wrap each slide in a template, and turn its instructions, which are comments, into elements."""
    for box in list(doctree.findall(nodes.admonition)):
        if "slide" not in box["classes"]:
            continue
        for comment in list(box.findall(nodes.comment)):
            instruction = _INSTRUCTION.fullmatch(comment.astext().strip())
            if instruction is None:
                logger.warning('on a slide, a line that starts with %% is "%% pause" or "%% show"', location=comment)
            elif instruction[0] == "pause":
                comment.replace_self(_raw("<hr data-pause>"))
            else:
                kind = instruction["kind"] or "numbered"
                comment.replace_self(_raw(f'<hr data-show="{kind}" data-what="{escape(instruction["what"])}">'))
        box["classes"].append("no-search")
        place = box.parent.index(box)
        box.parent[place : place + 1] = [_raw('<template class="ts-slide-source">'), box, _raw("</template>")]


# What a slide brings in from its chapter


def _numbered(article: Tag, address: str) -> str:
    """A definition, a theorem, an example or an equation whole, and of a figure its picture and its number."""
    found = article.select_one(f"#{address}")
    if found is None or found.name != "figure":
        return str(found or "")
    image = copy.copy(found.select("img")[0])
    del image["style"]  # its size on the page
    image["data-number"] = found.select("figcaption strong")[0].get_text().removesuffix(".")
    return str(image)


def _exercise(article: Tag, name: str) -> str:
    """An exercise without its heading, its hint and its solution."""
    found = article.select_one(f"#exercise-{name}")
    if found is None:
        return ""
    exercise = copy.copy(found)
    for part in exercise.select("details, :scope > p:first-of-type"):
        part.decompose()
    return str(exercise)


def _cell_with(article: Tag, text: str) -> Tag | None:
    """The first cell whose code holds that text."""
    for cell in article.select(".cell"):
        if any(text in code.get_text() for code in cell.select(".cell_input pre")):
            return cell
    return None


def _brought_in(instruction: Tag, article: Tag) -> str:
    """The HTML that a ``% show`` asks for, or nothing if the page has no such thing."""
    kind = instruction["data-show"]
    what = str(instruction["data-what"])
    if kind == "numbered":
        return _numbered(article, what)
    if kind == "explorer":
        return str(article.select_one(f"#explorer-{what}") or "")
    if kind == "exercise":
        return _exercise(article, what)
    cell = _cell_with(article, what)
    if cell is None:
        return ""
    if kind == "code":
        return f'<div class="highlight">{cell.select(".cell_input pre")[0]}</div>'
    return _printed_output(cell)


def _printed_output(cell: Tag) -> str:
    """What a cell printed, without its figures and without the notes under a result's table."""
    output = copy.copy(cell.select_one(".cell_output"))
    if output is None:
        return ""
    for part in output.select("figure, img, .pst-scrollable-table-container ~ p, table ~ p"):
        part.decompose()
    return str(output)


# A slide


def _blocks(box: Tag, article: Tag, page: str) -> list[Tag]:
    """The blocks of a slide in order, with what it brings in, and with a number on those that wait for a key."""
    blocks = []
    pauses = 0
    for child in box.find_all(recursive=False)[1:]:  # the first is the title
        if child.has_attr("data-pause"):
            pauses += 1
            continue
        html = _brought_in(child, article) if child.has_attr("data-show") else str(child)
        block = BeautifulSoup(html, "html.parser").find()
        if not isinstance(block, Tag):
            logger.warning("a slide asks for %r, which is not on the page", child["data-what"], location=page)
            continue
        if pauses:
            block["class"] = " ".join([*block.get_attribute_list("class"), "fragment"])
            block["data-fragment-index"] = str(pauses - 1)
        blocks.append(block)
    return blocks


def _is_tall_figure(block: Tag) -> bool:
    return block.name == "img" and is_tall(int(str(block["width"])), int(str(block["height"])))


def _laid_out(blocks: list[Tag]) -> str:
    """The blocks under each other, unless an explorer or a tall figure needs the whole height."""
    for block in blocks:
        words = "".join(str(other) for other in blocks if other is not block)
        if "ts-explorer" in block.get_attribute_list("class"):
            return f'<div class="ts-experiment">{block}<div class="ts-question">{words}</div></div>'
        if _is_tall_figure(block):
            return f'<div class="ts-beside">{block}<div class="ts-words">{words}</div></div>'
    return "".join(str(block) for block in blocks)


def _notes(source: Tag) -> str:
    """The chapter's paragraphs, lists and formulas from a slide to the next slide or heading, for the speaker."""
    parts: list[str] = []
    for sibling in source.find_next_siblings():
        if sibling.name == "template" and not parts:  # several slides may stand together above their text
            continue
        if sibling.name in ("section", "template"):
            break
        if sibling.name in ("p", "ul", "ol") or "math" in sibling.get_attribute_list("class"):
            parts.append(str(sibling))
    return "".join(parts)


def _section(source: Tag, article: Tag, page: str) -> str:
    # Parsed again by itself, since BeautifulSoup does not count what is inside a template as text.
    box = BeautifulSoup(source.decode_contents(), "html.parser").select(".admonition")[0]
    title = box.select(".admonition-title")[0].decode_contents()
    blocks = _blocks(box, article, page)
    figures = ", ".join(str(block["data-number"]) for block in blocks if block.has_attr("data-number"))
    slide = f'<div class="ts-slide"><h2>{title}</h2>{_laid_out(blocks)}</div>'
    notes = f'<aside class="notes mathjax_ignore">{_notes(source)}</aside>'
    return f'<section>{notes}{slide}<span class="ts-figure-number">{figures}</span></section>'


# The deck


def _address_from_the_deck(address: str, page: str) -> str:
    """An address that was relative to the page, made relative to the folder of the slides."""
    if "://" in address:
        return address
    if address.startswith("#"):
        return f"../{page}.html{address}"
    return "../" + normpath(f"{dirname(page)}/{address}")


def _use_figures_drawn_for_slides(body: Tag, drawn: Path, folder_of_deck: Path) -> None:
    """Put in each figure's place the version that tslib.plots.for_slides left in the folder ``drawn``."""
    (folder_of_deck / "figures").mkdir(exist_ok=True)
    for image in body.select("img[data-number]"):
        name = basename(str(image["src"]))
        shutil.copy(drawn / name, folder_of_deck / "figures")
        image["src"] = f"figures/{name}"
        del image["width"], image["height"]


def deck(article: Tag, page: str, book: str, figures: Path, folder: Path) -> str:
    """The slides of the built ``page``, for a ``folder`` just below the site's root. Its ``figures`` go there."""
    sections = [_section(source, article, page) for source in article.select("template.ts-slide-source")]
    body = BeautifulSoup("\n".join(sections), "html.parser")
    for element in body.select("[id]:not(.ts-explorer, .ts-exercise, .ts-exercise *)"):
        del element["id"]  # a figure or a formula may be on several slides
    for unwanted in body.select(".headerlink"):
        unwanted.decompose()
    for image in body.select("img[loading]"):
        del image["loading"]  # a slide must not wait for its picture
    for attribute in ("href", "src", "data-source"):
        for element in body.select(f"[{attribute}]"):
            element[attribute] = _address_from_the_deck(str(element[attribute]), page)
    _use_figures_drawn_for_slides(body, figures, folder)

    title = article.select("h1")[0].get_text().removesuffix("#")  # the # is the heading's own link
    return _DECK.format(
        title=escape(title),
        book=escape(book),
        page=page,
        styles="\n".join(f'<link rel="stylesheet" href="../_static/{name}">' for name in _STYLES),
        scripts="\n".join(f'<script defer src="../_static/{name}"></script>' for name in _SCRIPTS),
        slides=body,
    )
