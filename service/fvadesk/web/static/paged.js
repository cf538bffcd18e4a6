// A table that draws one page of its items, so that thousands do not hold up the browser.

import { button, element, hint, table } from "./dom.js";
import { money } from "./format.js";

const PAGE = 20;

// `row` makes an item's cells, and `words` the text in which the search looks.
export function pagedTable(what, headers, items, row, words, texts = 1) {
  const body = element("div", {});
  const place = hint("");
  const search = element("input", { type: "search", placeholder: "Search", "aria-label": `Search ${what}` });
  const [back, forward] = [-PAGE, PAGE].map((step) => button(step < 0 ? "Previous" : "Next", () => draw(first + step)));
  let [found, first] = [items, 0];

  function draw(from) {
    first = from;
    const page = found.slice(first, first + PAGE);
    body.replaceChildren(table(headers, page.map(row), texts));
    place.textContent = page.length ? `${money(first + 1)} to ${money(first + page.length)} of ${money(found.length)}` : "None matches.";
    back.disabled = first === 0;
    forward.disabled = first + PAGE >= found.length;
  }

  search.addEventListener("input", () => {
    const wanted = search.value.toLowerCase().split(/\s+/);
    found = items.filter((item) => {
      const text = words(item).toLowerCase();
      return wanted.every((word) => text.includes(word));
    });
    draw(0);
  });
  search.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  draw(0);
  return element("div", {}, items.length > PAGE && element("div", { class: "pager" }, search, place, back, forward), body);
}
