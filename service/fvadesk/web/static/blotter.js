import { marketAnswer, structuralAnswer } from "./answers.js";
import { call, get, post } from "./api.js";
import { card, element, money, percent, show, table } from "./dom.js";
import { attempt, onSubmit } from "./forms.js";

const HEADERS = ["", "Made (UTC)", "Caller", "Kind", "Firm", "Client", "Reference", "Currency", "Breakeven price", "Solved rate"];
const form = document.querySelector("#blotter-form");
const result = document.querySelector("#blotter-result");
const dialog = document.querySelector("#quote-dialog");
const replayForm = document.querySelector("#replay-form");
const verdict = replayForm.querySelector("[role=status]");
let opened;

function button(label, description, work) {
  const node = element("button", { type: "button", "aria-label": description }, label);
  node.addEventListener("click", () => attempt(form, work));
  return node;
}

async function openQuote(id) {
  opened = await get(`quotes/${id}`);
  const figures = opened.engine === "market" ? marketAnswer(opened) : structuralAnswer(opened);
  const request = JSON.stringify({ request: opened.request, pinned: opened.pinned }, (_, value) => value ?? undefined, 2);
  verdict.replaceChildren(`${opened.id}, made by ${opened.created_by} with engine ${opened.engine_version}`);
  show(document.querySelector("#quote-result"), ...figures, card("Request and pinned versions", element("pre", {}, request)));
  if (!dialog.closest("section").hidden) dialog.showModal();
}

function row(quote) {
  return [
    button("Open", `Open ${quote.id}`, () => openQuote(quote.id)),
    quote.created_at.slice(0, 19).replace("T", " "),
    quote.created_by,
    quote.kind,
    quote.firm,
    quote.counterparty ?? quote.netting_set,
    quote.reference,
    quote.currency,
    money(quote.breakeven_price, quote.currency ? 0 : 4),
    percent(quote.solved_value),
  ];
}

async function list(filters, earlier = [], cursor = null) {
  const page = await get("quotes", { ...filters, cursor, limit: 50 });
  const quotes = [...earlier, ...page.items];
  const content = quotes.length ? table(HEADERS, quotes.map(row), 8) : element("p", { class: "hint" }, "No quote matches.");
  const more = page.next_cursor && button("Show more", "Show more", () => list(filters, quotes, page.next_cursor));
  show(result, card("Stored quotes", content), ...(more ? [more] : []));
  if (cursor) result.querySelectorAll("td button")[earlier.length].focus();
}

async function download(filters) {
  const file = await (await call("quotes/export", { query: filters })).blob();
  const link = element("a", { href: URL.createObjectURL(file), download: "quotes.csv" });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const filters = () => Object.fromEntries(new FormData(form));

onSubmit(form, (pressed) => (pressed === "export" ? download : list)(filters()));
onSubmit(replayForm, async () => {
  const replay = await post(`quotes/${opened.id}/replay`);
  const versions = `stored by engine ${replay.stored_engine_version}, recomputed by ${replay.engine_version}`;
  const rows = replay.differences.map((d) => [d.field, JSON.stringify(d.stored), JSON.stringify(d.recomputed)]);
  verdict.replaceChildren(
    element("p", {}, `${replay.identical ? "Identical" : "Different"}: ${versions}`),
    ...(rows.length ? [table(["Field", "Stored", "Recomputed"], rows)] : []),
  );
});
replayForm.elements.close.addEventListener("click", () => dialog.close());

export const open = () => attempt(form, () => list(filters()));
