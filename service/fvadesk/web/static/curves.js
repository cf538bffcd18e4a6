// A stored curve set, as a list of elements.

import { get } from "./api.js";
import { COLOURS, lines } from "./charts.js";
import { card, table, tiles } from "./dom.js";
import { curveOf, money, percent, quoted, yearsFrom } from "./format.js";
import { notices } from "./messages.js";

function costOfFunding(curves, points) {
  const layers = [["Risk-free", COLOURS.blue, (p) => p.forward_rate]];
  if (curves.credit) layers.push(["Credit", COLOURS.orange, (p) => (1 - curves.credit.recovery) * p.hazard_rate]);
  if (curves.liquidity) layers.push(["Liquidity", COLOURS.green, (p) => p.liquidity_spread]);
  // Each line is the sum up to its layer, so that a negative liquidity spread folds back over credit.
  const rows = [{ ...points[0], date: curves.as_of }, ...points];
  const series = layers.map(([label, colour], layer) => ({
    label,
    colour,
    stepped: "after",
    fill: layer ? "-1" : "origin",
    data: rows.map((p) => ({
      x: yearsFrom(curves.as_of, p.date),
      y: 100 * layers.slice(0, layer + 1).reduce((sum, [, , part]) => sum + part(p), 0),
    })),
  }));
  const callbacks = {
    title: ([item]) => `up to ${rows[item.dataIndex].date}`,
    label: (item) => `${item.dataset.label} ${percent(layers[item.datasetIndex][2](rows[item.dataIndex]))}`,
  };
  const name = "Forward cost of funding";
  return card(name, lines(`${name}, stacked as risk-free, credit and liquidity`, series, "years", "% a year", { callbacks }));
}

export function repricing(quotes) {
  const rows = quotes.map((q) => [curveOf(q.field), q.label, quoted(q, q.quote), quoted(q, q.model), q.error.toExponential(1)]);
  return rows.length > 0 && card("Repricing", table(["Curve", "Instrument", "Quote", "Model", "Error"], rows, 2));
}

export async function curveSet(curves) {
  const { points } = await get(`curves/${curves.id}/points`);
  const errors = curves.repricing.map(({ error }) => Math.abs(error));
  return [
    ...notices(curves),
    tiles(
      ["Curve set", curves.name, `version ${curves.version}, by ${curves.created_by}`],
      ["As of", curves.as_of, curves.currency + (curves.credit ? `, recovery ${money(100 * curves.credit.recovery, 1)}%` : "")],
      errors.length && ["Largest repricing error", Math.max(...errors).toExponential(1), `of ${errors.length} quotes`],
    ),
    costOfFunding(curves, points),
    repricing(curves.repricing),
  ];
}
