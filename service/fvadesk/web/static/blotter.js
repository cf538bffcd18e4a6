// Stored quotes: search, filters and export.

import { call, get } from "./api.js";
import { load } from "./catalogue.js";
import { button, card, element, folded, hint, show, table } from "./dom.js";
import { choiceField, dateField, read, termField, textField } from "./fields.js";
import { exchangeRate, inWords, moment, money, percent } from "./format.js";
import { attempt, formOf } from "./forms.js";
import { openQuote } from "./quote-dialog.js";

const HEADERS = ["", "Made (UTC)", "As of", "Client", "Reference", "Trade", "Start", "End", "Booked (UTC)", "Notional", "Rate", "Breakeven"];
const form = formOf({ id: "blotter-form", class: "row" }, [
  textField("Search", "search", { placeholder: "part of a client, reference or trade id", wide: true }),
  dateField("As of", "as_of"), termField("Currency", "currency"),
  choiceField("Booked", "booked", [["", "either"], ["true", "booked"], ["false", "not booked"]]),
], { filter: "Filter", export: "Export CSV" }, (pressed) => (pressed === "export" ? download : list)(read(form)));
form.append(folded("More filters",
  textField("Firm", "firm"), textField("Counterparty", "counterparty"), textField("Netting set", "netting_set"),
  textField("Kind", "kind", { placeholder: "swap, unwind…" }), textField("Caller", "caller"), textField("Reference", "reference"),
  textField("Tag", "tag"), dateField("Since (UTC)", "since"), dateField("Before (UTC)", "until")));
const result = element("div", { class: "result" });
document.querySelector("#blotter-view").prepend(form, result);

const clientOf = (quote) => quote.counterparty ?? quote.netting_set;
const tradeOf = ({ kind, direction }) => (direction?.startsWith(kind) ? direction : [inWords(kind), direction].filter(Boolean).join(", "));
const notionalOf = (quote) => (quote.notional == null ? "–" : `${quote.notional_currency} ${money(quote.notional)}`);
const isExchange = ({ kind, direction }) => kind.startsWith("fx_") || /\b(buy|sell) [A-Z]{3}|[A-Z]{3} (call|put)/.test(direction ?? "");
const rateOf = (quote) => (isExchange(quote) ? exchangeRate : percent)(quote.rate);
const titleOf = (quote) => [clientOf(quote), tradeOf(quote), quote.notional && notionalOf(quote), quote.reference].filter(Boolean).join(" · ");

function row(quote, quotes) {
  const opened = () => {
    const others = quotes.filter((other) => other !== quote && other.currency && other.currency === quote.currency);
    const labelled = others.map((other) => [other.id, `${moment(other.created_at)} · ${titleOf(other)}`]);
    return openQuote(quote, titleOf(quote), labelled, open);
  };
  return [
    button("Open", () => attempt(form, opened), `Open ${quote.id}`),
    moment(quote.created_at),
    quote.as_of,
    element("span", { class: "free" }, clientOf(quote)),
    element("span", { class: "free" }, quote.reference),
    element("span", { class: "free" }, tradeOf(quote)),
    quote.start,
    quote.end,
    quote.booked && element("span", { class: "booked" }, moment(quote.booked_at) ?? "yes"),
    notionalOf(quote),
    rateOf(quote),
    quote.currency ? `${quote.currency} ${money(quote.breakeven_price)}` : money(quote.breakeven_price, 4),
  ];
}

async function list(filters, earlier = [], cursor = null) {
  const page = await get("quotes", { ...filters, cursor, limit: 50 });
  const quotes = [...earlier, ...page.items];
  const content = quotes.length ? table(HEADERS, quotes.map((quote) => row(quote, quotes)), 9) : hint("No quote matches.");
  const more = page.next_cursor && button("Show more", () => attempt(form, () => list(filters, quotes, page.next_cursor)));
  show(result, card("Stored quotes", content), more);
  if (cursor) result.querySelectorAll("td button")[earlier.length].focus();
}

async function download(filters) {
  const file = await (await call("quotes/export", { query: filters })).blob();
  const link = element("a", { href: URL.createObjectURL(file), download: "quotes.csv" });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const open = () => attempt(form, () => Promise.all([load(), list(read(form))]));
