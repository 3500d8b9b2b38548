"""The site's search, from file:// unless a test says otherwise."""

import json
import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tslib.exercises import exercise, names

pytestmark = pytest.mark.browser
CHAPTER = "book/chapters/05-arima-models.html"
BEST = "queries => queries.map(query => tsSearch.find(query).found.slice(0, 5).map(entry => entry.address))"

FIRST_RESULTS = {
    "unit root": "book/appendices/b-unit-roots.html",
    "Unit Roots": "book/appendices/b-unit-roots.html",
    "ARIMA": CHAPTER,
    "long memory": "book/chapters/11-long-memory.html",
    "AR(1)": f"{CHAPTER}#order-one",
    "invertible": f"{CHAPTER}#invertibility",
    "invertib": f"{CHAPTER}#invertibility",
    "what is a random walk": "book/chapters/02-stochastic-processes.html#the-random-walk",
    "Holt-Winters": "book/chapters/04-exponential-smoothing.html#holt-winters",
    "ruido branco": "book/chapters/02-stochastic-processes.html#white-noise",
    "FACP": f"{CHAPTER}#the-partial-autocorrelation-function",
    "exercise 5.3": f"{CHAPTER}#exercise-inside-the-triangle",
    "ex. 5.3(b)": f"{CHAPTER}#exercise-inside-the-triangle",
    "theorem 5.2": f"{CHAPTER}#theorem-5-2",
    "Example 7.1": "book/chapters/07-estimation.html#example-7-1",
    "fig 5.1": f"{CHAPTER}#figure-5-1",
    "(5.3)": f"{CHAPTER}#equation-5-3",
    "5.7": f"{CHAPTER}#the-spectrum",
    "chapter 5": CHAPTER,
    "appendix b": "book/appendices/b-unit-roots.html",
    "theorem Wold": f"{CHAPTER}#theorem-5-2",
    "exercise one step of memory": f"{CHAPTER}#exercise-ma1-correlation",
    "explorer arma11": f"{CHAPTER}#explorer-arma11",
    "fit_arima": "book/reference/api.html#tslib.fit_arima",
    "ts.acf()": "book/reference/api.html#tslib.acf",
    "airline_passengers": "book/reference/data.html#airline-passengers",
}


@pytest.fixture(scope="module")
def index(site):
    script = (site / "_static" / "search-index.js").read_text(encoding="utf-8")
    return json.loads(script.removeprefix("window.tsSearchIndex = ").removesuffix(";\n"))


def test_first_result_is_what_the_query_names_or_is_about(visit):
    found = visit("search.html").evaluate(BEST, list(FIRST_RESULTS))
    assert {query: best[0] for query, best in zip(FIRST_RESULTS, found, strict=True)} == FIRST_RESULTS


def test_every_exercise_is_found_by_its_number_its_name_and_its_title(visit):
    page = visit("search.html")
    missed = []
    for name in names():
        item = exercise(name)
        # Only these can be nothing else. A title may also be a section's, and a name of one word is a subject too.
        certain = [f"exercise {item.number}", f"exercise {name}", *([name] if "-" in name else [])]
        queries = [*certain, name, item.question.title]
        for query, best in zip(queries, page.evaluate(BEST, queries), strict=True):
            allowed = best[:1] if query in certain else best
            if not any(address.endswith(f"#exercise-{name}") for address in allowed):
                missed.append(query)
    assert not missed


def test_every_numbered_thing_is_found_first_by_its_number(visit, site):
    wanted = {}
    for path in site.glob("book/*/*.html"):
        html = path.read_text(encoding="utf-8")
        for kind, chapter, number in re.findall(
            r' id="(definition|theorem|example|figure|equation)-(\w+)-(\d+)"', html
        ):
            wanted[f"{kind} {chapter}.{number}"] = f"{path.relative_to(site).as_posix()}#{kind}-{chapter}-{number}"
    assert len(wanted) > 500
    found = visit("search.html").evaluate(BEST, list(wanted))
    assert {query: best[0] for query, best in zip(wanted, found, strict=True)} == wanted


@pytest.mark.parametrize("words", ["FACP", "ruído branco", "white noise"])
def test_glossary_is_found_in_either_language(words, visit):
    page = visit(f"search.html?q={words}")
    expect(page.locator("#search-results a[href*='glossary']").first).to_be_visible()


def test_snippets_show_the_words_and_typeset_their_formulas(visit):
    page = visit("search.html?q=unit+root")
    results = page.locator("#search-results")
    expect(results.locator("li").first.locator("mark")).to_contain_text(["unit", "root"])
    page.get_by_role("button", name="Show more").click()
    expect(results.locator("li")).to_have_count(40)
    expect(results.locator("li").nth(20).get_by_role("link")).to_be_focused()
    expect(results.locator(".math:not(:has(mjx-container)), mjx-merror")).to_have_count(0)
    assert results.locator("mjx-container").count() > 10
    assert not re.findall(r"[\\$⟦⟧]", results.inner_text())


def test_index_holds_prose_and_no_slides_code_answers_or_source(index, site):
    assert all(page.startswith("book/") for page in index)
    html = (site / CHAPTER).read_text(encoding="utf-8")
    slides = "".join(re.findall(r"<template.*?</template>", html, re.DOTALL))
    indexed = json.dumps(index[CHAPTER])
    left_out = {
        "code": "sunspots_annual",
        "the answer to an explorer's question": "so the path zigzags and the ACF alternates",
        "a reply": "other sign convention",
        "a solution": "The answer is (",
        "a model answer": "Show the model answer",
        "a slide": max(re.findall(r">([A-Za-z ,.]+)<", slides), key=len),
    }
    assert [what for what, words in left_out.items() if words not in html or words in indexed] == []

    texts = [f"{entry.get('title')} {entry.get('text')}" for entries in index.values() for entry in entries]
    outside_formulas = [re.sub("⟦.*?⟧", "", text) for text in texts]
    assert [text for text in outside_formulas if re.search(r"\\[a-zA-Z(\[]{2}|>>>|[⟦⟧]", text)] == []


def test_every_result_leads_somewhere(index, site):
    for page, entries in index.items():
        ids = set(re.findall(r' id="(.*?)"', (site / page).read_text(encoding="utf-8")))
        assert {entry["anchor"] for entry in entries if "anchor" in entry} <= ids


def test_query_that_finds_nothing_stays_text_and_gets_advice(visit):
    query = "<b>zzzz</b> \\( ["
    status = visit(f"search.html?q={quote(query)}").locator(".ts-search-status")
    expect(status).to_contain_text(f"Nothing was found for “{query}”. Try fewer words.")


def test_from_a_chapter_to_the_exercise_on_the_served_site(served):
    served.goto("book/appendices/b-unit-roots.html")
    served.locator(".search-button-field").click()
    served.keyboard.type("exercise 5.3\n")
    served.get_by_role("link", name="Exercise 5.3: Inside the triangle").click()
    served.wait_for_url("**/05-arima-models.html#*")
    served.evaluate("async () => { await MathJax.startup.promise }")
    expect(served.locator("#exercise-inside-the-triangle > p").first).to_be_in_viewport()
