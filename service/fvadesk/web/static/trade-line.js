// A stored trade in one line of a table.

import { marketPair, stored } from "./catalogue.js";
import { basisPoints, exchangeRate, inWords, money, percent } from "./format.js";

const SIDES = { payer: "pay fixed", receiver: "receive fixed", loan: "lend", deposit: "borrow" };

const legRate = (leg) => (leg.fixed_rate == null ? `${leg.index}${leg.floating_spread ? ` ${basisPoints(leg.floating_spread)}` : ""}` : percent(leg.fixed_rate));
const currencyOf = (index) => stored.indices.find(({ name }) => name === index)?.currency ?? "";

function exchange({ buy, sell }) {
  const pair = marketPair(buy.currency, sell.currency);
  const buysFirst = pair.startsWith(buy.currency);
  const [first, second] = buysFirst ? [buy, sell] : [sell, buy];
  return { on: pair, buysFirst, side: buysFirst ? "buy" : "sell", ...first, rate: exchangeRate(second.amount / first.amount) };
}

function terms(trade) {
  const { kind, start, end } = trade;
  if (kind === "swaption") return { ...terms(trade.swap), side: `${trade.position} ${trade.swap.direction}`, start: trade.exercise_dates?.[0] ?? trade.expiry };
  if (kind === "fx_forward") return { ...exchange(trade), end: trade.date };
  if (kind === "fx_swap") return { ...exchange(trade.far), start: trade.near.date, end: trade.far.date };
  if (kind === "fx_option") return { ...exchange(trade), side: `${trade.position} ${exchange(trade).buysFirst ? "call" : "put"}`, end: trade.expiry };
  if (kind === "cash_flows") {
    const dates = trade.flows.map(({ date }) => date).sort();
    const total = trade.flows.reduce((sum, { amount }) => sum + amount, 0);
    return { side: total < 0 ? "pay" : "receive", currency: trade.currency, amount: Math.abs(total), start: dates[0], end: dates.at(-1) };
  }
  if (trade.receive) {
    const { receive, pay } = trade;
    const currency = receive.currency ?? currencyOf(receive.index ?? pay.index);
    return { side: "receive", on: `against ${pay.currency ?? ""} ${legRate(pay)}`, currency, amount: receive.notional ?? trade.notional, start, end, rate: legRate(receive) };
  }
  const fixed = trade.fixed_rate ?? trade.strike;
  const rate = fixed == null ? basisPoints(trade.floating_spread) : percent(fixed);
  return { side: SIDES[trade.direction ?? kind] ?? trade.position, on: trade.index, currency: currencyOf(trade.index), amount: trade.notional, start, end, rate };
}

export const TRADE_HEADERS = ["Id", "Product", "Side", "On", "Start", "End", "Notional", "Rate"];

export function tradeLine(trade) {
  const { side, on, currency, amount, start, end, rate } = terms(trade);
  const state = trade.exercise ? (trade.exercise.exercised ? ", exercised" : ", not exercised") : "";
  return [trade.id, inWords(trade.kind) + state, side, on, start, end, `${currency} ${money(amount)}`, rate];
}
