import { byName, get, post } from "./api.js";
import { COLOURS, lines } from "./charts.js";
import { card, money, notices, offer, percent, show, table, tiles, yearsFrom } from "./dom.js";
import { attempt, onChoice, onSubmit, refuse, share, text } from "./forms.js";

const [pickForm, importForm, firmForm] = ["curves", "import", "firm"].map((id) => document.querySelector(`#${id}-form`));
const result = document.querySelector("#curves-result");
const drop = document.querySelector("#drop");
const picked = pickForm.elements.curves;
let suggested;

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

async function display() {
  firmForm.hidden = !picked.value;
  firmForm.querySelector("[role=status]").textContent = "";
  if (!picked.value) return;
  const curves = await get(`curves/${encodeURIComponent(picked.value)}`);
  const { points } = await get(`curves/${curves.id}/points`);
  const largest = Math.max(0, ...curves.repricing.map(({ error }) => Math.abs(error)));
  const rows = curves.repricing.map((q) => [q.field, q.label, q.quote.toPrecision(6), q.model.toPrecision(6), q.error.toExponential(1)]);
  show(
    result,
    tiles(
      ["Curve set", curves.name, `version ${curves.version}, by ${curves.created_by}`],
      ["As of", curves.as_of, curves.currency + (curves.credit ? `, recovery ${money(100 * curves.credit.recovery, 1)}%` : "")],
      rows.length && ["Largest repricing error", largest.toExponential(1), `of ${rows.length} quotes`],
    ),
    ...notices(curves),
    costOfFunding(curves, points),
    ...(rows.length ? [card("Repricing", table(["Field", "Instrument", "Quote", "Model", "Error"], rows, 2))] : []),
  );
}

async function refresh(name) {
  offer(picked, (await byName("curves")).map(({ name }) => [name, name]));
  if (name) picked.value = name;
  await display();
}

function suggestName() {
  const { sheet, name } = importForm.elements;
  const isTyped = name.value && name.value !== suggested;
  suggested = sheet.files[0]?.name.replace(/\.\w+$/, "") ?? "";
  if (!isTyped) name.value = suggested;
}

onChoice(pickForm, picked, display);
importForm.elements.sheet.addEventListener("change", suggestName);
drop.addEventListener("dragleave", () => drop.classList.remove("over"));
drop.addEventListener("dragover", (event) => {
  event.preventDefault();
  drop.classList.add("over");
});
drop.addEventListener("drop", (event) => {
  event.preventDefault();
  drop.classList.remove("over");
  importForm.elements.sheet.files = event.dataTransfer.files;
  suggestName();
});

onSubmit(importForm, async () => {
  const { sheet, ...query } = Object.fromEntries(new FormData(importForm));
  if (!sheet.name) refuse(importForm.elements.sheet, "Choose a file.");
  query.recovery = text(importForm.elements.recovery) && share(importForm.elements.recovery, 1, 99);
  await refresh((await post("curves/import", sheet, query)).name);
});

onSubmit(firmForm, async () => {
  const { reversion, volatility } = firmForm.elements;
  const rates_model = { mean_reversion: share(reversion, -10, 200), volatility: share(volatility, 0.05, 10) };
  const firm = await post("firm", { name: picked.value, model: { kind: "market", curves: picked.value, rates_model } });
  firmForm.querySelector("[role=status]").textContent = `Stored ${firm.name}, version ${firm.version}. The ticket offers it.`;
});

export const open = () => attempt(pickForm, refresh);
