// Building the page. Strings become text nodes, never markup.

const isShown = (child) => child != null && child !== false;

export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.filter(isShown));
  return node;
}

export const hint = (text) => element("p", { class: "hint" }, text);
export const heading = (text) => element("h2", {}, text);
export const group = (...children) => element("div", { class: "group" }, ...children);
export const folded = (title, ...children) => element("details", {}, element("summary", {}, title), element("div", { class: "fields" }, ...children));

export function button(label, work, description = label) {
  const node = element("button", { type: "button", "aria-label": description }, label);
  node.addEventListener("click", work);
  return node;
}

export function card(title, content, half = false) {
  return element("div", { class: half ? "card half" : "card" }, heading(title), ...[content].flat());
}

// The first `texts` columns are aligned left.
export function table(headers, rows, texts = 1) {
  const line = (tag) => (cells) =>
    element("tr", {}, ...cells.map((cell, i) => element(tag, i < texts ? { class: "text" } : {}, cell)));
  return element("table", {}, element("thead", {}, line("th")(headers)), element("tbody", {}, ...rows.map(line("td"))));
}

export function tiles(...figures) {
  const tile = ([name, value, note, isAlarming]) =>
    element("div", { class: isAlarming ? "tile alarming" : "tile" }, element("span", {}, name), element("strong", {}, value), element("span", {}, note));
  return element("div", { class: "tiles", role: "status" }, ...figures.filter(Boolean).map(tile));
}

export function show(container, ...children) {
  for (const canvas of container.querySelectorAll("canvas")) Chart.getChart(canvas)?.destroy();
  container.replaceChildren(...children.filter(isShown));
}

// A long form's button may lie far below its result.
export function reveal(container) {
  if (container.getBoundingClientRect().top < 0) scrollTo(0, 0);
}

// `options` are pairs of value and label. The choice stays if it is still offered.
export function offer(select, options) {
  const hadNoChoice = select.length < 2 && !select.value;
  const chosen = hadNoChoice ? undefined : select.value;
  select.replaceChildren(...options.map(([value, label]) => element("option", { value }, label)));
  if (options.some(([value]) => value === chosen)) select.value = chosen;
}
