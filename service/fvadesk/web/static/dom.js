// Building the page. Strings become text nodes, never markup.

export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.filter((child) => child != null));
  return node;
}

export function card(title, content, half = false) {
  return element("div", { class: half ? "card half" : "card" }, element("h2", {}, title), content);
}

// The first `texts` columns are aligned left.
export function table(headers, rows, texts = 1) {
  const line = (tag) => (cells) =>
    element("tr", {}, ...cells.map((cell, i) => element(tag, i < texts ? { class: "text" } : {}, cell)));
  return element("table", {}, element("thead", {}, line("th")(headers)), element("tbody", {}, ...rows.map(line("td"))));
}

export function tiles(...figures) {
  const tile = ([name, value, note]) =>
    element("div", { class: "tile" }, element("span", {}, name), element("strong", {}, value), element("span", {}, note));
  return element("div", { class: "tiles", role: "status" }, ...figures.filter(Boolean).map(tile));
}

export function notices({ proxies = [], warnings = [] }) {
  const texts = [...proxies.map((proxy) => `Rests on a proxy for ${proxy}`), ...warnings];
  return texts.map((text) => element("p", { class: "notice" }, text));
}

export function show(container, ...children) {
  for (const canvas of container.querySelectorAll("canvas")) Chart.getChart(canvas)?.destroy();
  container.replaceChildren(...children);
}

// `options` are pairs of value and label. The choice stays if it is still offered.
export function offer(select, options) {
  const chosen = select.selectedOptions[0]?.value;
  select.replaceChildren(...options.map(([value, label]) => element("option", { value }, label)));
  if (options.some(([value]) => value === chosen)) select.value = chosen;
}

export function money(amount, digits = 0) {
  const style = { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: "negative" };
  return amount == null ? "–" : amount.toLocaleString("en-US", style);
}

export function percent(rate) {
  return rate == null ? "–" : `${money(100 * rate, 4)}%`;
}

export function yearsFrom(start, date) {
  return (Date.parse(date) - Date.parse(start)) / (365 * 86400e3);
}
