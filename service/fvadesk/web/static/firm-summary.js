// The chosen firm, as a list of elements.

import { stored } from "./catalogue.js";
import { repricing } from "./curves.js";
import { card, table, tiles } from "./dom.js";
import { basisPoints, counted, exchangeRate, moment, money, percent } from "./format.js";
import { notices } from "./messages.js";

const volatility = (given) =>
  typeof given === "number" ? percent(given, 2) : given.quotes ? `from ${counted(given.quotes.length, "quote")}` : counted(given.length, "step");

function staleCurves() {
  return stored.firmCurves.flatMap(({ name, version }) => {
    const latest = stored.curves.find((set) => set.name === name);
    return latest?.version > version ? [`stale: the firm rests on version ${version} of \`${name}\`, but version ${latest.version} as of ${latest.as_of} is stored; refresh it`] : [];
  });
}

export function firmSummary() {
  const { name, version, created_at, created_by, model, valuation } = stored.firm;
  const currencies = stored.firmCurves.map((curves) => {
    const { rates_model, fx } = model.currencies?.[curves.currency] ?? model;
    const exchange = fx ? [`${fx.pair} ${exchangeRate(fx.spot)}`, volatility(fx.volatility)] : ["", ""];
    return [curves.currency, `${curves.name}, version ${curves.version}`, percent(rates_model.mean_reversion, 2), volatility(rates_model.volatility), ...exchange];
  });
  const costs = valuation.term_costs.map((cost) => [cost.end, percent(cost.risk_free), basisPoints(cost.credit), basisPoints(cost.liquidity), percent(cost.cost_of_funding)]);
  const correlations = (model.correlations ?? []).map(({ between, value }) => [...between, money(value, 2)]);
  return [
    ...notices({ ...valuation, warnings: [...staleCurves(), ...valuation.warnings] }),
    tiles(["Firm", name, `version ${version}, by ${created_by}, ${moment(created_at)} UTC`], ["As of", valuation.as_of, `in ${valuation.currency}`]),
    card("Currencies and models", table(["Currency", "Curves", "Mean reversion", "Rate volatility", "Spot", "FX volatility"], currencies, 2)),
    card("Cost of funding", table(["Up to", "Risk-free", "Credit", "Liquidity", "All in"], costs), correlations.length > 0),
    correlations.length > 0 && card("Correlations", table(["Between", "And", ""], correlations, 2), true),
    repricing(Object.values(valuation.currencies ?? {}).flatMap((fit) => fit.repricing.map((quote) => ({ ...quote, field: fit.pair })))),
  ];
}
