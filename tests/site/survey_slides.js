// Visits each slide with its steps shown and its explorer drawn, and lists what the class could not read.
async () => {
  const SMALLEST_TEXT = 18; // pixels
  const FIGURE_TEXT = (9.5 / 72) * 274; // in the picture's own pixels: the style has 9.5 points, drawn at 274 to the inch
  const frame = () => new Promise(requestAnimationFrame);
  const found = [];
  for (let i = 1; i < Reveal.getTotalSlides(); i++) {
    Reveal.slide(i, 0, 99);
    const slide = Reveal.getCurrentSlide().querySelector(".ts-slide");
    for (let n = 0; n < 600 && slide.querySelector(".ts-explorer:not(.ts-ready)"); n++) await frame();
    await MathJax.startup.promise;
    await document.fonts.ready;
    await frame();
    const shown = (selector) => [...slide.querySelectorAll(selector)].filter((each) => each.checkVisibility());
    const boxes = shown("h2, p, li, img, table, pre, label, mjx-math, .ts-panel > svg").map((each) => each.getBoundingClientRect());
    const sizes = shown("p, li, td, th, pre, code, label, text, small, .ts-heading, .eqno").map((each) => parseFloat(getComputedStyle(each).fontSize));
    const drawnWidth = (image) => Math.min(image.clientWidth, (image.clientHeight * image.naturalWidth) / image.naturalHeight);
    const checks = {
      "does not fit": boxes.some((box) => box.left < 0 || box.top < 0 || box.right > 1280 || box.bottom > 720),
      "is cut off at the side": shown(".ts-question, .ts-words, pre").some((each) => each.scrollWidth > each.clientWidth + 2),
      "is broken": Boolean(slide.querySelector(".math:not(:has(mjx-container)), mjx-merror, .ts-explorer:not(.ts-ready)")) || shown("img").some((image) => !image.naturalWidth),
      "has small text": Math.min(...sizes) < SMALLEST_TEXT,
      "is crowded": parseFloat(getComputedStyle(slide).fontSize) < 22,
      "has small text in a figure": shown("img").some((image) => (FIGURE_TEXT * drawnWidth(image)) / image.naturalWidth < SMALLEST_TEXT),
      "has a squashed panel": shown(".ts-panel > svg").some((svg) => svg.clientHeight < 95),
    };
    found.push({ title: slide.querySelector("h2").textContent, faults: Object.keys(checks).filter((name) => checks[name]) });
  }
  return found;
}
