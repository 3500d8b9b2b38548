// Works the menus of an analysis, and looks up the plots and the review that the build computed for their setting.
// The data comes from tslib/exercises/website/workbench.py, packed as an explorer's is.
(() => {
  "use strict";

  const element = window.tsElement;

  function listItem(point) {
    const link = element("a", { href: point.address }, point.section);
    const opening = [element("b", {}, `${point.topic}.`), " ", element("i", {}, `${point.gradeWords}:`)];
    return element("li", { className: `ts-${point.grade}` }, ...opening, ` ${point.evidence} See `, link, ".");
  }

  function start(root, data, stored, save) {
    const form = root.querySelector(".ts-workbench");
    const menus = [...form.querySelectorAll("select")];
    const panels = form.querySelector(".ts-panels");
    const note = form.querySelector(".ts-note");
    const feedback = root.querySelector(".ts-feedback");
    const position = () => menus.reduce((sum, menu) => sum * menu.length + menu.selectedIndex, 0);

    function draw() {
      const scene = window.tsScenes.sceneAt(data, position());
      const { code, printed } = data.texts[position()];
      note.textContent = scene.note;
      note.classList.toggle("ts-warning", scene.warning);
      form.querySelector(".ts-printed").textContent = printed;
      form.querySelector(".ts-python").textContent = code;
      window.tsDrawPanels(panels, scene.panels);
    }

    // Decisions are stored in their words, so that they survive a change in the order of a menu.
    for (const menu of menus) {
      const option = [...menu.options].find((each) => each.text === stored.decisions?.[menu.name]);
      if (option) option.selected = true;
    }

    form.addEventListener("input", () => {
      feedback.replaceChildren(); // it was the review of other decisions
      draw();
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const { right, headline, explanation, points } = data.texts[position()];
      feedback.classList.toggle("ts-right", right);
      const review = element("ul", { className: "ts-review" }, ...points.map(listItem));
      feedback.replaceChildren(element("strong", {}, headline), ` ${explanation}`, review);
      if (right || !root.classList.contains("ts-solved")) {
        const decisions = Object.fromEntries(menus.map((menu) => [menu.name, menu.selectedOptions[0].text]));
        save({ solved: right, decisions });
      }
    });

    form.querySelectorAll("select, button").forEach((control) => (control.disabled = false));
    draw();
    window.tsScenes.onNewWidth(panels, draw);
  }

  window.tsStartWorkbench = (root, stored, save) => {
    const note = root.querySelector(".ts-note");
    note.textContent = "The workbench is loading.";
    window.tsScenes.whenNearTheScreen(root, () =>
      window.tsScenes.load(root.querySelector("[data-source]")).then(
        (data) => start(root, data, stored, save),
        () => (note.textContent = "The workbench could not be loaded. Reload the page, or work in Python."),
      ),
    );
  };
})();
