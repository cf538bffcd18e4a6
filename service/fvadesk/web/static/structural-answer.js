// A structural firm's answer, as a list of elements.

import { byFunding } from "./answers.js";
import { COLOURS, lines, stackedBars } from "./charts.js";
import { card, tiles } from "./dom.js";
import { money, percent } from "./format.js";
import { notices } from "./messages.js";

const MOST_STATES_DRAWN = 40;
const PARTIES = {
  legacy_creditors: ["Creditors", COLOURS.orange],
  shareholders: ["Shareholders", COLOURS.blue],
  new_investors: ["New investors", COLOURS.green],
  counterparty: ["Counterparty", COLOURS.grey],
  distress_costs: ["Distress costs", COLOURS.sky],
};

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
