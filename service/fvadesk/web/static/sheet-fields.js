// What every form that takes a file has.

import { folded } from "./dom.js";
import { choiceField, textField } from "./fields.js";
import { refuse } from "./forms.js";

export const UNIT_CHOICES = [["", "as marked"], "percent", "bp", "decimal"];

// Each label is the name by which the service's refusals ask for it.
export const sheetOptions = (at = "", ...further) => folded("What the sheet leaves open",
  ...further,
  choiceField("rate_unit", `${at}rate_unit`, UNIT_CHOICES),
  choiceField("spread_unit", `${at}spread_unit`, UNIT_CHOICES),
  choiceField("date_order", `${at}date_order`, ["", ["dmy", "day first"], ["mdy", "month first"]]),
  choiceField("decimal_mark", `${at}decimal_mark`, ["", "point", "comma"]),
  choiceField("other_columns", `${at}other_columns`, ["refuse", "ignore"]),
  textField("worksheet", `${at}worksheet`),
  textField("encoding", `${at}encoding`, { placeholder: "such as cp1250" }));

export function chosenFile(form) {
  const input = form.querySelector("[type=file]");
  return input.files[0] ?? refuse(input, "Choose a file.");
}
