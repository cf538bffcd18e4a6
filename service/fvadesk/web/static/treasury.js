// Treasury: what the bank will borrow, what that costs, and which clients cause it.

import { get, post, route } from "./api.js";
import { firm, load, names } from "./catalogue.js";
import { COLOURS, throughTime } from "./charts.js";
import { card, element, heading, hint, show, tiles } from "./dom.js";
import { amountField, choiceField, fill, linesField, pointsField, read, renew, textField, UNITS } from "./fields.js";
import { counted, money, percent } from "./format.js";
import { attempt, formOf, onChoice, refuse, resultOf } from "./forms.js";
import { done, notices } from "./messages.js";
import { pagedTable } from "./paged.js";
import { whenBuilt } from "./progress.js";

const picker = choiceField("Funding set", null, names("fundingSets"), { wide: true, owns: ["ref", "funding_set"] });
const picked = picker.lastChild;
const pickForm = formOf({ id: "treasury-form" }, [picker], { position: "Show the position", refresh: "Take in new trades" }, async (pressed) => {
  if (!picked.value) refuse(picked, "Store a funding set first.");
  if (pressed === "refresh") await post(route`funding-sets/${picked.value}/refresh`);
  await display(position);
});
const termsForm = formOf({ "aria-label": "Funding terms" }, [
  heading("Terms"), textField("Name", "name", { required: true, wide: true }),
  amountField("Cash held", "cash"), pointsField("Lending spread, bp", "lending_spread", { placeholder: "as on debt" }),
  linesField("Borrowing above, and its extra spread in bp", "steps", { columns: { above: UNITS.amount, extra_spread: UNITS.points }, placeholder: "50m 40" }),
  linesField("Netting sets, one a line", "netting_sets", { placeholder: "all" }),
  hint("Another name makes a new funding set."),
], { save: "Save the funding set" }, async () => {
  const set = await post("funding-sets", read(termsForm));
  await reload(set.name);
  show(result, done(`Stored ${set.name}, version ${set.version}, with ${counted(set.members.length, "netting set")}.`));
});
const result = element("div", { class: "result" }, hint("A funding set nets the needs of many clients, as treasury funds them."));
const display = resultOf(pickForm, result);
document.querySelector("#treasury-view").append(element("div", { class: "side" }, pickForm, termsForm), result);

async function position() {
  const bank = await whenBuilt(result, () => post(route`funding-sets/${picked.value}/position`, { firm: firm().name }));
  const peak = bank.borrowing.reduce((highest, point) => (point.worst_case > highest.worst_case ? point : highest), bank.borrowing[0]);
  const name = "What the bank borrows";
  const parts = pagedTable("netting sets", ["Netting set", "FVA"], bank.netting_sets, (part) => [part.netting_set, money(part.fva)], (part) => part.netting_set);
  return () => [
    ...notices(bank),
    tiles(
      ["The bank's FVA", money(bank.fva), `${bank.currency}, ± ${money(bank.standard_error)}, as of ${bank.as_of}`],
      ["Funding cost (FCA)", money(bank.fca), `benefit (FBA) ${money(bank.fba)}`],
      peak && ["Most borrowed, at 95%", money(peak.worst_case), `on ${peak.date}, ${percent(peak.probability_of_borrowing, 0)} likely to borrow`],
    ),
    card(name, [
      throughTime(name, bank, [["Expected", COLOURS.blue, bank.borrowing, "expected"], ["Worst case, at 95%", COLOURS.orange, bank.borrowing, "worst_case", true]]),
      hint("Below zero the bank lends."),
    ]),
    card("Each netting set's part, the dearest first", parts),
  ];
}

async function showTerms() {
  fill(termsForm, picked.value ? await get(route`funding-sets/${picked.value}`) : {});
}

async function reload(chosen) {
  await load();
  renew(pickForm);
  if (chosen) picked.value = chosen;
  await showTerms();
}

onChoice(pickForm, picked, showTerms);

export const open = () => attempt(pickForm, () => reload());
