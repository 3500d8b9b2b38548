// The page of results: each with its title, its page, and the passage that best fits the query.
(() => {
  "use strict";

  const AT_A_TIME = 20;
  const PIECES_IN_A_SNIPPET = 90; // words, formulas, and what stands between them
  const PIECE = /⟦.*?⟧|[\p{L}\p{M}\p{N}]+|[^⟦\p{L}\p{M}\p{N}]+/gu;
  const ADVICE = "Search for a term in English or Portuguese, a number such as “theorem 5.2” or “exercise 5.3”, or a name such as “fit_arima”.";

  const { find, stem } = window.tsSearch;
  const field = document.querySelector(".bd-search-container input[name=q]");
  const status = document.querySelector(".ts-search-status");
  const list = document.querySelector(".ts-results");
  const more = document.querySelector(".ts-more");

  const element = window.tsElement;

  const piecesOf = (text) => text.match(PIECE) ?? [];
  const isFormula = (piece) => piece.startsWith("⟦");

  function shown(pieces, wanted) {
    return pieces.map((piece) => {
      if (isFormula(piece)) return element("span", { className: "math" }, `\\(${piece.slice(1, -1)}\\)`);
      return wanted.includes(stem(piece)) ? element("mark", {}, piece) : piece;
    });
  }

  // From the start of the first sentence that has the most of the words wanted.
  function snippet(text, wanted) {
    const pieces = piecesOf(text);
    let best = { start: 0, hits: 0 };
    let start = 0;
    let seen = new Set();
    pieces.forEach((piece, position) => {
      if (isFormula(piece)) return;
      if (wanted.includes(stem(piece))) seen.add(stem(piece));
      if (seen.size > best.hits) best = { start: Math.max(start, position - PIECES_IN_A_SNIPPET + 20), hits: seen.size };
      if (/[.?!]\S* /.test(piece)) [start, seen] = [position + 1, new Set()];
    });
    const end = best.start + PIECES_IN_A_SNIPPET;
    return [best.start ? "… " : "", ...shown(pieces.slice(best.start, end), wanted), end < pieces.length ? " …" : ""];
  }

  function result(entry, wanted) {
    // A term has no address of its own in the glossary's tables, so the browser is asked to find its words.
    const words = entry.kind === "term" ? `:~:text=${encodeURIComponent(entry.title).replaceAll("-", "%2D")}` : "";
    const link = element("a", { href: entry.address + words }, ...shown(piecesOf(entry.title), []));
    const place = entry.kind === "page" ? [] : [" ", element("small", {}, ...shown(piecesOf(entry.place), []))];
    return element("li", {}, link, ...place, element("p", {}, ...snippet(entry.text, wanted)));
  }

  function search(query) {
    const { found, wanted } = find(query);
    if (!query.trim()) status.textContent = ADVICE;
    else if (!found.length) status.textContent = `Nothing was found for “${query}”. Try fewer words. ${ADVICE}`;
    else status.textContent = `${found.length} ${found.length === 1 ? "result" : "results"} for “${query}”.`;

    function showMore() {
      const next = found.slice(list.children.length, list.children.length + AT_A_TIME).map((entry) => result(entry, wanted));
      list.append(...next);
      more.hidden = list.children.length === found.length;
      window.tsFormulas.typesetIn(list);
      return next;
    }
    list.replaceChildren();
    showMore();
    more.onclick = () => showMore()[0].querySelector("a").focus();
  }

  field.value = new URLSearchParams(location.search).get("q") ?? "";
  field.focus();
  search(field.value);
})();
