// The cells in which a reader runs Python: the editor of a code exercise, and the scratch cell of any exercise.
(() => {
  "use strict";

  const HEADLINES = { correct: "Correct.", wrong: "Not yet.", "not attempted": "Not attempted yet." };
  const KEYS = "Tab indents, and Shift+Enter runs. To leave by the keyboard, press Esc and then Tab.";
  const ABOUT_SCRATCH =
    'It has numpy as `np`. `load("lynx")` gives a data set as an array, or as a dictionary of arrays if it has several columns. Each run starts afresh.';

  const element = window.tsElement;

  // Text in which `this` is code. All of it stays text.
  const withCode = (text) => text.split("`").map((piece, i) => (i % 2 ? element("code", {}, piece) : piece));
  const block = (text) => (text ? [element("pre", { tabIndex: 0 }, text)] : []);

  // An editor with its buttons, which sends `request` with the code and hands the reply to `show`.
  function cell({ label, action, code, request, output, keep, show }) {
    const area = element("textarea", { className: "ts-editor", value: code, spellcheck: false, wrap: "off" });
    for (const name of ["autocapitalize", "autocomplete", "autocorrect"]) area.setAttribute(name, "off");
    area.setAttribute("aria-label", label);
    area.setAttribute("aria-description", KEYS);
    const start = element("button", { type: "button" }, action);
    const stop = element("button", { type: "button", hidden: true, onclick: window.tsPython.stop }, "Stop");

    async function run() {
      if (!stop.hidden) return;
      stop.hidden = false;
      output.classList.remove("ts-right");
      try {
        show(await window.tsPython.run({ ...request, code: area.value }, (words) => output.replaceChildren(words)));
      } catch (error) {
        if (!(error instanceof window.tsPython.Halted)) throw error;
        output.replaceChildren(...withCode(error.message));
      } finally {
        if (document.activeElement === stop) start.focus();
        stop.hidden = true;
      }
    }

    start.addEventListener("click", run);
    area.addEventListener("input", () => keep(area.value));
    window.tsEditor(area, run);
    const remarks = element("small", {}, ...withCode(`${KEYS} ${window.tsPython.notice()}`));
    return element("div", { className: "ts-cell" }, area, element("div", {}, start, stop, remarks));
  }

  function startCode(root, stored, save) {
    const key = JSON.parse(root.dataset.key);
    const feedback = root.querySelector(".ts-feedback");

    function show({ printed, error, judgement }) {
      if (error) {
        const headline = element("strong", {}, HEADLINES.wrong);
        return feedback.replaceChildren(headline, " Your code could not be run.", ...block(error), ...block(printed));
      }
      const { status, explanation, evidence, mistake } = judgement;
      const known = root.querySelectorAll(".ts-reply")[mistake]?.cloneNode(true).childNodes;
      feedback.classList.toggle("ts-right", status === "correct");
      feedback.replaceChildren(element("strong", {}, HEADLINES[status]), " ", ...(known ?? withCode(explanation)));
      window.tsFormulas.typesetIn(feedback); // the reply may not have had its turn yet
      feedback.append(...block(evidence), ...block(printed && `It printed:\n${printed}`));
      if (status === "correct") {
        root.querySelector("[name=passed]").checked = true;
        save({ solved: true });
      }
    }

    root.querySelector(".ts-starter").replaceWith(
      cell({
        label: "Your function",
        action: "Check",
        code: typeof stored.answer === "string" && stored.answer ? stored.answer : key.starter,
        request: { trial: key.trial },
        output: feedback,
        keep: (answer) => save({ answer }),
        show,
      }),
    );
  }

  // The cell is made when it is first opened, since most never are.
  function addScratch(root, stored, save) {
    const details = element("details", { className: "ts-scratch" }, element("summary", {}, "Open a scratch cell"));
    root.append(details);
    const open = () => {
      const { series } = JSON.parse(root.dataset.key);
      const output = element("div", { className: "ts-output", role: "status" });
      const show = ({ printed, error }) => {
        output.replaceChildren(...block(printed), ...block(error));
        if (!printed && !error) output.append("It ran, and printed nothing.");
      };
      details.append(
        element("p", {}, ...withCode(series ? `${ABOUT_SCRATCH} This exercise's data is the array \`series\`.` : ABOUT_SCRATCH)),
        cell({
          label: "Scratch cell",
          action: "Run",
          code: typeof stored.scratch === "string" ? stored.scratch : "",
          request: { series },
          output,
          keep: (scratch) => save({ scratch }),
          show,
        }),
        output,
      );
    };
    details.addEventListener("toggle", open, { once: true });
  }

  window.tsCells = { startCode, addScratch };
})();
