// Exposure through time: a trade's own, or its netting set's with and without it.

import { COLOURS, throughTime } from "./charts.js";
import { card, hint } from "./dom.js";
import { money } from "./format.js";

export function exposure(answer, half = true) {
  const name = answer.standalone ? "Exposure added to the netting set" : "Exposure";
  return card(name, throughTime(name, answer, [
    ["Expected positive", COLOURS.blue, answer.exposure, "epe"],
    ["Expected negative", COLOURS.orange, answer.exposure, "ene"],
    ["PFE", COLOURS.grey, answer.exposure, "pfe", true],
  ]), half);
}

export function peakTile({ with_trade, without_trade, limit }) {
  const note = `was ${money(without_trade.peak_pfe)}${limit ? `; the limit is ${money(limit)}` : ""}`;
  return ["Client's peak PFE", money(with_trade.peak_pfe), note, limit && with_trade.peak_pfe > limit];
}

export function setExposure(answer) {
  const { with_trade: after, without_trade: before, limit } = answer.netting_set_exposure;
  const name = "The client's exposure, with and without the trade";
  const chart = throughTime(name, answer, [
    ["PFE with", COLOURS.blue, after.points, "pfe"],
    ["PFE without", COLOURS.blue, before.points, "pfe", true],
    ["EPE with", COLOURS.green, after.points, "epe"],
    ["EPE without", COLOURS.green, before.points, "epe", true],
    ...(limit ? [["Limit", COLOURS.red, after.points.map(({ date }) => ({ date, limit })), "limit"]] : []),
  ]);
  return card(name, [chart, hint(`PFE peaks on ${after.peak_date}. Expected exposure (EPE) peaks at ${money(after.peak_epe)}.`)], true);
}
