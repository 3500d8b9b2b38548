// Checks answers against the keys that tslib/exercises/website/forms.py wrote, and remembers progress.
(() => {
  "use strict";

  const { parse, valueOf, latex, Unreadable } = window.tsExpression;
  const { recall, remember } = window.tsProgress;

  const element = window.tsElement;

  function typeset(formula) {
    const span = element("span", { className: "ts-as-read" });
    window.tsTypeset(span, `\\displaystyle ${formula}`);
    return span;
  }

  const shown = (value, digits) => String(Number(value.toPrecision(digits))).replace("-", "−");

  // Each of these finds the first reply that fits, and says how the answer was read. The last reply fits anything.

  function judgeChoice(key, answer) {
    return { reply: key.replies.findIndex((reply) => reply.option === answer) };
  }

  // The twin of read_number in tslib/exercises/answers.py.
  function judgeNumber(key, answer) {
    const text = answer.trim();
    let value = valueOf(parse(text.replace(/%$/, "")));
    if (Number.isNaN(value)) throw new Unreadable(key.noValue);
    if (text.endsWith("%") && !key.percent) value /= 100;
    const reply = key.replies.findIndex((each) => !("value" in each) || Math.abs(value - each.value) <= each.tolerance);
    return { reply, read: shown(value, 8) };
  }

  // The twin of Formula.mark in tslib/exercises/kinds/formula.py.
  function judgeFormula(key, answer) {
    const tree = parse(answer, Object.keys(key.symbols));
    const values = key.points.map((point) => valueOf(tree, point));
    const firstMiss = ({ values: expected, absolute, relative }) =>
      values.findIndex((got, i) => !(Math.abs(got - expected[i]) <= absolute + relative * Math.abs(expected[i])));
    const reply = key.replies.findIndex((each) => !each.values || firstMiss(each) < 0);
    const read = typeset(latex(tree, key.symbols));

    const miss = firstMiss(key.replies[0]);
    if (miss < 0) return { reply, read };
    const yours = Number.isNaN(values[miss])
      ? "has no value: a step is undefined, or too large"
      : `is ${shown(values[miss], 6)} and the answer is ${shown(key.replies[0].values[miss], 6)}`;
    return { reply, read, evidence: `At ${key.places[miss]}, yours ${yours}.` };
  }

  function judge(key, answer) {
    if (!answer.trim()) return { problem: "Give an answer first." };
    try {
      return { choice: judgeChoice, number: judgeNumber, formula: judgeFormula }[key.kind](key, answer);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return { problem: [key.unreadable, error.message, key.advice ?? ""].join(" ") };
    }
  }

  // A formula is typeset while it is typed. One that cannot be read yet gets no complaint until it is checked.
  function preview(form, key) {
    const place = form.querySelector(".ts-preview");
    try {
      const tree = parse(form.elements.answer.value, Object.keys(key.symbols));
      place.replaceChildren("Read as ", typeset(latex(tree, key.symbols)));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      place.replaceChildren();
    }
  }

  // Works the form of a number, a choice or a formula. `box` is an exercise, or one part of it.
  function startChecked(box, stored, save) {
    const key = JSON.parse(box.dataset.key);
    const form = box.querySelector("form");
    const feedback = box.querySelector(".ts-feedback");
    if (typeof stored.answer === "string") form.elements.answer.value = stored.answer;
    if (key.kind === "formula") {
      form.classList.add("ts-formula");
      form.addEventListener("input", () => preview(form, key));
      preview(form, key);
    }

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const answer = form.elements.answer.value;
      const { reply, read, evidence, problem } = judge(key, answer);
      const right = !problem && key.replies[reply].right;
      feedback.classList.toggle("ts-right", right);
      if (problem) return feedback.replaceChildren(problem);

      form.querySelector(".ts-preview")?.replaceChildren();
      feedback.replaceChildren(element("strong", {}, right ? "Correct." : "Not yet."), " ");
      if (read) feedback.append("Your answer was read as ", read, ". ");
      feedback.append(...box.querySelectorAll(".ts-reply")[reply].cloneNode(true).childNodes);
      if (evidence) feedback.append(" ", evidence);
      window.tsFormulas?.typesetIn(feedback); // the reply may not have had its turn yet
      // Trying a wrong answer afterwards, to see its explanation, does not undo a solved question.
      if (right || !box.classList.contains("ts-solved")) save({ answer, solved: right });
    });
  }

  function startParts(root, stored, save) {
    const boxes = [...root.querySelectorAll(".ts-part")];
    for (const box of boxes) {
      const letter = box.dataset.part;
      const storedPart = stored.parts?.[letter] ?? {};
      box.classList.toggle("ts-solved", storedPart.solved === true);
      startChecked(box, storedPart, (record) => {
        // Read again, since another tab may have solved a part meanwhile.
        const parts = { ...recall(root.dataset.name).parts };
        if (record.solved || parts[letter]?.solved !== true) parts[letter] = record;
        for (const each of boxes) {
          if (parts[each.dataset.part]?.solved === true) each.classList.add("ts-solved");
        }
        save({ solved: boxes.every((each) => each.classList.contains("ts-solved")), parts });
      });
    }
  }

  // What is done in Jupyter is ticked off by the reader.
  function startTicked(root, stored, save) {
    const box = root.querySelector("form").elements.passed;
    box.checked = stored.solved === true;
    box.addEventListener("change", () => save({ solved: box.checked }));
  }

  function start(root, showProgress) {
    const { name } = root.dataset;
    const stored = recall(name);
    // Takes the fields that have changed, and keeps the others.
    const save = (record) => {
      if ("solved" in record) root.classList.toggle("ts-solved", record.solved);
      remember(name, { answer: "", solved: false, ...recall(name), ...record });
      showProgress();
    };
    root.classList.toggle("ts-solved", stored.solved === true);

    window.tsCells?.addScratch(root, stored, save); // slides have no cells

    const { kind } = JSON.parse(root.dataset.key);
    if (kind === "workbench") return window.tsStartWorkbench(root, stored, save);
    root.querySelectorAll("input, button").forEach((control) => (control.disabled = false));
    if (kind === "code") window.tsCells?.startCode(root, stored, save);
    const startKind = { parts: startParts, ticked: startTicked, code: startTicked }[kind] ?? startChecked;
    startKind(root, stored, save);
  }

  document.addEventListener("DOMContentLoaded", () => {
    const roots = [...document.querySelectorAll(".ts-exercise")];
    if (!roots.length) return;
    const link = element("a", { href: "../reference/progress.html" }, "Your progress");
    const progress = element("p", { className: "ts-progress" });
    roots[0].before(progress);
    const showProgress = () => {
      const solved = roots.filter((root) => root.classList.contains("ts-solved")).length;
      progress.replaceChildren(`${solved} of ${roots.length} solved. `, link, " is kept in this browser only.");
    };
    roots.forEach((root) => start(root, showProgress));
    showProgress();
  });
})();
