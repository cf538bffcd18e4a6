// An answer of either engine, as a list of elements.

import { COLOURS, lines, stackedBars, waterfall } from "./charts.js";
import { card, element, money, notices, percent, table, tiles, yearsFrom } from "./dom.js";

const MOST_STATES_DRAWN = 40;
const FIGURES = {
  "Risk-free value": (f) => f.risk_free_value,
  CVA: (f) => f.xva.cva,
  DVA: (f) => f.xva.dva,
  "Fair value": (f) => f.fair_value,
  "Funding cost (FCA)": (f) => f.xva.fca,
  "Funding benefit (FBA)": (f) => f.xva.fba,
  "Margin (MVA)": (f) => f.xva.mva,
  "Breakeven price": (f) => f.breakeven_price,
};
const PARTIES = {
  legacy_creditors: ["Creditors", COLOURS.orange],
  shareholders: ["Shareholders", COLOURS.blue],
  new_investors: ["New investors", COLOURS.green],
  counterparty: ["Counterparty", COLOURS.grey],
  distress_costs: ["Distress costs", COLOURS.sky],
};

function byFunding(answer, digits) {
  const columns = Object.entries(answer.by_funding ?? { [answer.funding]: answer });
  if (answer.standalone) columns.push([`${answer.funding}, without the netting set`, answer.standalone]);
  const rows = Object.entries(FIGURES).map(([name, pick]) => [name, ...columns.map(([, f]) => money(f && pick(f), digits))]);
  const order = answer.pecking_order ? ` (best first: ${answer.pecking_order.join(", ")})` : "";
  return card(`By way of funding${order}`, table(["", ...columns.map(([name]) => name)], rows));
}

function fromRiskFree({ risk_free_value, xva, breakeven_price }) {
  const steps = [["Risk-free", risk_free_value], ["CVA", xva.cva], ["FCA", xva.fca], ["FBA", xva.fba]];
  if (xva.mva) steps.push(["MVA", xva.mva]);
  const rest = breakeven_price - steps.reduce((sum, [, amount]) => sum + amount, 0);
  const chart = waterfall("From risk-free value to breakeven price", [...steps, ["Timing", rest], ["Breakeven", breakeven_price]], money);
  const note = "Timing: the breakeven discounts at the funding spread, not the firm's survival. It holds no DVA.";
  return card("From risk-free value to breakeven", element("div", {}, chart, element("p", { class: "hint" }, note)), true);
}

function exposure(answer) {
  const series = (label, name, colour, more) => ({
    label, colour, data: answer.exposure.map((point) => ({ x: yearsFrom(answer.as_of, point.date), y: point[name] })), ...more,
  });
  const all = [
    series("Expected positive", "epe", COLOURS.blue),
    series("Expected negative", "ene", COLOURS.orange),
    series("PFE", "pfe", COLOURS.grey, { borderDash: [5, 4] }),
  ];
  const tooltip = { callbacks: { title: ([item]) => answer.exposure[item.dataIndex].date } };
  const name = answer.standalone ? "Exposure added to the netting set" : "Exposure";
  return card(name, lines(name, all, "years", answer.currency, tooltip), true);
}

export function marketAnswer(answer, solution = answer.solution) {
  return [
    tiles(
      ["Breakeven price", money(answer.breakeven_price), `${answer.currency}, ± ${money(answer.standard_error.breakeven_price)}`],
      solution && ["Breakeven rate", percent(solution.value), `risk-free par ${percent(solution.par_value)}`],
      ["Fair value", money(answer.fair_value), `as of ${answer.as_of}`],
      ["Expected FVA", money(answer.fva.expected), `${answer.funding} funding`],
    ),
    ...notices(answer),
    fromRiskFree(answer),
    exposure(answer),
    byFunding(answer, 0),
  ];
}

function payoffs({ payoffs_before: before, payoffs_after: after }) {
  const states = before.shareholders.slice(0, MOST_STATES_DRAWN).map((_, i) => i);
  const labels = states.flatMap((i) => [[`${i + 1}`, "before"], [`${i + 1}`, "after"]]);
  const series = Object.entries(PARTIES)
    .map(([party, [label, colour]]) => ({ label, colour, data: states.flatMap((i) => [before[party][i], after[party][i]]) }))
    .filter(({ data }) => data.some(Boolean));
  const name = `Payoffs by state${states.length < before.shareholders.length ? ` (the first ${states.length})` : ""}`;
  return card(name, stackedBars(`${name}, before and after the project`, labels, series), true);
}

function gains({ gains_by_price: points }) {
  const series = ["shareholders", "legacy_creditors", "counterparty"].map((party) => ({
    label: PARTIES[party][0], colour: PARTIES[party][1], data: points.map((point) => ({ x: point.price, y: point[party] })),
  }));
  return card("Gain against price", lines("Each party's gain against the price", series, "price", "gain"), true);
}

export function structuralAnswer(answer) {
  const fine = (amount) => money(amount, 4);
  const transfer = answer.wealth_transfer;
  return [
    tiles(
      ["Breakeven price", fine(answer.breakeven_price), `marginal ${fine(answer.marginal.breakeven_price)}`],
      ["Shareholders gain", fine(transfer.shareholders), `at a price of ${fine(answer.price)}`],
      ["Creditors gain", fine(transfer.legacy_creditors), `the counterparty ${fine(transfer.counterparty)}`],
      ["Credit spread after", percent(answer.credit_after.credit_spread), `before ${percent(answer.credit_before.credit_spread)}`],
    ),
    ...notices(answer),
    ...(answer.payoffs_before ? [payoffs(answer)] : []),
    ...(answer.gains_by_price ? [gains(answer)] : []),
    byFunding(answer, 4),
  ];
}
