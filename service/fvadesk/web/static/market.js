// Market data: imports of every kind, and the stored curves.

import { get, route } from "./api.js";
import { load, stored } from "./catalogue.js";
import { conventionForms } from "./conventions.js";
import { curveSet } from "./curves.js";
import { element, heading, hint, reveal, show } from "./dom.js";
import { choiceField, fileField, read, renew, variants } from "./fields.js";
import { attempt, formOf, onChoice } from "./forms.js";
import { IMPORTS } from "./imports.js";
import { morningForm } from "./morning.js";
import { chosenFile, sheetOptions } from "./sheet-fields.js";

const picker = choiceField("Stored curves", null, () => [["", "choose a set"], ...stored.curves.map(({ name, as_of }) => [name, `${name}, ${as_of}`])], { wide: true });
const picked = picker.lastChild;
const pickForm = formOf({ id: "market-form" }, [picker], {}, () => {});
const importForm = formOf({ "aria-label": "Import one file" }, [
  heading("One file"), variants("It holds", "holds", IMPORTS), fileField("Drop a sheet here, or choose one (CSV or XLSX)"), sheetOptions(),
], { import: "Import" }, async () => {
  const file = chosenFile(importForm);
  const { holds, ...query } = read(importForm);
  show(result);
  await report(...(await IMPORTS[holds][2](file, query)));
});
const morning = morningForm(report);
const side = element("div", { class: "side" }, pickForm, morning, importForm, ...conventionForms(report));
const result = element("div", { class: "result" }, hint("Import a file, or choose stored curves to see their cost of funding."));
document.querySelector("#market-view").append(side, result);

async function reload() {
  await load();
  renew(side);
  morning.hidden = !stored.firm;
}

async function report(...elements) {
  await reload();
  picked.value = "";
  show(result, ...elements);
  if (elements.length) reveal(result);
}

onChoice(pickForm, picked, async () => show(result, ...(picked.value ? await curveSet(await get(route`curves/${picked.value}`)) : [])));

export const open = () => attempt(pickForm, reload);
