// The breakeven's change for each market quote, by curve.

import { card, element, hint, table } from "./dom.js";
import { curveOf, money } from "./format.js";

export function sensitivities({ sensitivities: all, currency }) {
  const moving = all.filter(({ change }) => Math.abs(change) >= 0.005);
  const tables = [...Map.groupBy(moving, ({ field }) => curveOf(field))].map(([curve, quotes]) => {
    const total = quotes.reduce((sum, { change }) => sum + change, 0);
    const rows = quotes.map(({ label, change }) => [label, money(change, 2)]);
    const isOneUnit = quotes.length > 1 && !curve.endsWith("FX") && quotes.every(({ bump }) => bump === quotes[0].bump);
    return table([curve, currency], isOneUnit ? [...rows, [element("b", {}, "Together"), element("b", {}, money(total, 2))]] : rows);
  });
  const note = "The breakeven price's change when a quote rises by 1 bp, a price by 0.01, a spot rate by 0.01%, or forward points by 1. Quotes that move nothing are left out.";
  return card("Sensitivities", [element("div", { class: "columns" }, ...tables), hint(note)]);
}
