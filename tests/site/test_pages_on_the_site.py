import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import tslib as ts

pytestmark = pytest.mark.browser
PAGES = re.findall(r"(?:root|file): (\S+)", (Path(__file__).parents[2] / "_toc.yml").read_text())
NO_FORMULA_IS_CUT_WITHOUT_A_SIGN = """() =>
    [...document.querySelectorAll("article div.math:not(.ts-scrolls)")].every(box =>
    !box.checkVisibility() || box.querySelector("mjx-container").scrollWidth <= box.clientWidth + 2)"""


@pytest.mark.parametrize("name", PAGES)
def test_page_is_typeset_offline_and_fits_a_phone(name, visit):
    page = visit(f"{name}.html", viewport={"width": 390, "height": 800})
    page.evaluate("async () => { await MathJax.startup.promise }")
    assert page.locator("article .math:not(:has(mjx-container)), mjx-merror").count() == 0
    assert page.locator("script[type*='jupyter.widget']").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth + 2")
    page.wait_for_function(NO_FORMULA_IS_CUT_WITHOUT_A_SIGN)
    page.set_viewport_size({"width": 1280, "height": 900})
    page.wait_for_function(NO_FORMULA_IS_CUT_WITHOUT_A_SIGN)
    expect(page.locator(".ts-scrolls:visible")).to_have_count(0)


def test_api_page_has_every_public_name(visit):
    documented = set(visit("book/reference/api.html").locator("dt[id]").evaluate_all("all => all.map(each => each.id)"))
    public = {
        f"{module.__name__}.{name}"
        for module in (ts, ts.datasets, ts.plots, ts.explorers, ts.exercises)
        for name in module.__all__
    }
    assert public - documented == {"tslib.datasets"}


def test_every_link_is_relative_and_leads_somewhere(site):
    # So the site works under any path.
    pages = [*site.glob("book/**/*.html"), *site.glob("slides/*.html"), *site.glob("source/*")]
    texts = {path: path.read_text(encoding="utf-8") for path in pages}
    ids = {path: set(re.findall(r' id="(.*?)"', text)) for path, text in texts.items()}
    broken = set()
    for path, text in texts.items():
        for address in map(urlsplit, set(re.findall(r' (?:href|src)="([^"<]*)"', text))):
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            if not address.scheme and not (target.exists() and address.fragment in {"", *ids.get(target, ())}):
                broken.add((path.name, address.geturl()))
    assert not broken
    assert (site / ".nojekyll").exists()


def test_chapter_prints_with_stills_and_answers_and_no_controls(visit):
    page = visit("book/chapters/05-arima-models.html", viewport={"width": 720, "height": 1000})  # A4, less margins
    page.emulate_media(media="print")
    page.evaluate("async () => { await MathJax.startup.promise }")
    assert page.locator(".ts-still img:visible").count() == page.locator(".ts-explorer").count()
    assert page.locator("input[type=range]:visible, button:visible, .bd-sidebar-primary:visible").count() == 0
    expect(page.get_by_text("so the path zigzags and the ACF alternates")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_api_page_shows_no_raw_markup(site):
    article = BeautifulSoup((site / "book/reference/api.html").read_text(encoding="utf-8"), "html.parser").article
    assert not [each.get_text() for each in article.select("dl.field-list") if ">>>" in each.get_text()]
    assert not re.findall(r"``|:math:|Type:|———|\w \(\w+,\) –|See chapter \d+, \"", article.get_text())


def test_site_notebook_and_slides_give_the_same_numbers(site):
    def read(name):
        return (site / name).read_text(encoding="utf-8")

    article = BeautifulSoup(read("book/chapters/05-arima-models.html"), "html.parser").article
    for slide in article.select("template"):
        slide.decompose()
    boxes = [
        each.get_text() for each in article.select(".admonition:is(.definition, .theorem, .example) > p:first-child")
    ]
    names = [box.partition(":")[0] for box in boxes] + [
        each.get_text() for each in article.select("figcaption > p strong:first-child")
    ]
    equations = [each.get_text().strip("#()") for each in article.select(".eqno")]
    assert {"Definition 5.1", "Theorem 5.1", "Example 5.1", "Figure 5.1."} <= set(names)
    assert equations == [f"5.{number}" for number in range(1, len(equations) + 1)]

    notebook = read("notebooks/05-arima-models.ipynb")
    assert [name for name in names if f"**{name}" not in notebook] == []
    assert re.findall(r"\\tag\{(.*?)\}", notebook) == equations
    assert "## 5.1 The lag operator" in notebook

    deck = BeautifulSoup(read("slides/05-arima-models.html"), "html.parser")
    on_slides = {each.get_text() for each in deck.select(".ts-slide .admonition-title")}
    assert on_slides
    assert {title for title in on_slides if "5." in title} <= set(boxes)


def test_source_is_linked_from_the_api_page(visit):
    page = visit("book/reference/api.html")
    page.locator("[id='tslib.fit_arima'] .ts-source-link").click()
    expect(page.locator(":target")).to_contain_text("def fit_arima(")
