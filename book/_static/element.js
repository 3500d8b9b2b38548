// Makes an element, for the scripts that add to a page. A string among the children stays text, and is never read as HTML.
window.tsElement = (tag, properties, ...children) => {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
};
