// Reading forms, and showing each refusal beside its field.

import { Refusal } from "./api.js";
import { element, reveal, show } from "./dom.js";
import { withNames, worded } from "./messages.js";

const POWERS = { "": 0, k: 3, m: 6, bn: 9 };
const NUMBER = /^([-+]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d+)?)(?:e([-+]?\d{1,2}))?(k|m|bn|)$/;
let errors = 0;

export function refuse(input, detail) {
  throw new Refusal([{ input, detail }]);
}

export function parse(input, text, power, plain) {
  const match = NUMBER.exec(text.toLowerCase());
  if (!match || !/\d/.test(match[1]) || (plain && /[,kmn]/i.test(text))) {
    refuse(input, `Expected a number such as ${plain ? "3.85" : "25m or 1,250,000"}.`);
  }
  return Number(`${match[1].replaceAll(",", "")}e${power + Number(match[2] ?? 0) + POWERS[match[3]]}`);
}

export const text = (input) => input.value.trim() || undefined;
export const amount = (input) => parse(input, input.value.trim(), 0, false);
export const number = (input) => parse(input, input.value.trim(), 0, true);
export const numbers = (input) => input.value.trim().split(/,?\s+|;\s*/).map((word) => parse(input, word, 0, true));

// A percentage, as a decimal. The range is checked here, because the service's hints speak of decimals.
export function share(input, least, most) {
  const value = parse(input, input.value.trim().replace(/\s*%$/, ""), -2, true);
  if (value !== 0 && !(value >= least / 100 && value <= most / 100)) refuse(input, `Expected a percentage from ${least} to ${most}.`);
  return value;
}

const isWithin = (field, name) => field === name || [".", "[", " "].some((next) => field.startsWith(name + next));

// The input that holds the field most closely, or else the first one inside the field.
function inputFor(form, field) {
  if (!field) return undefined;
  const inputs = [...form.querySelectorAll("[data-field]"), document.querySelector("#key-form input")];
  const named = inputs.flatMap((input) => input.dataset.field.split(" ").map((name) => ({ input, name })));
  const [closest] = named.filter(({ name }) => isWithin(field, name)).sort((a, b) => b.name.length - a.name.length);
  return (closest ?? named.find(({ name }) => isWithin(name, field)))?.input;
}

function clear(form) {
  for (const scope of [form, document.querySelector("#key-form")]) {
    for (const error of scope.querySelectorAll(".error")) error.remove();
    for (const input of scope.querySelectorAll("[aria-invalid]")) {
      input.removeAttribute("aria-invalid");
      input.removeAttribute("aria-describedby");
    }
  }
}

function report(form, faults) {
  const marked = [];
  for (const fault of faults.toReversed()) {
    const input = fault.input ?? inputFor(form, fault.field);
    const error = element("p", { class: "error", role: "alert", id: `error-${++errors}` }, ...withNames(worded(fault, input)));
    if (input) {
      input.closest(".field, label").after(error);
      input.closest("details")?.setAttribute("open", "");
      input.setAttribute("aria-invalid", "true");
      input.setAttribute("aria-describedby", error.id);
      marked.push(input);
    } else {
      form.append(error);
    }
  }
  marked.at(-1)?.focus();
}

// Runs `work` for a form, unless the form is busy.
export async function attempt(form, work) {
  if (form.getAttribute("aria-busy") === "true") return;
  clear(form);
  form.setAttribute("aria-busy", "true");
  try {
    await work();
  } catch (error) {
    report(form, error instanceof Refusal ? error.faults : [{ detail: `${error}` }]);
  } finally {
    form.setAttribute("aria-busy", "false");
  }
}

// Runs `work` when the choice changes, and again if it changed meanwhile.
export function onChoice(form, select, work) {
  select.addEventListener("change", () =>
    attempt(form, async () => {
      let handled;
      while (handled !== select.value) {
        handled = select.value;
        await work();
      }
    }),
  );
}

// Figures must never stand beside other terms than their own. The function that is returned awaits `make`,
// and shows the elements that its result builds, unless the form was edited meanwhile.
export function resultOf(form, container) {
  let edits = 0;
  const edited = () => {
    edits += 1;
    show(container);
  };
  form.addEventListener("input", edited);
  document.addEventListener("firm-changed", edited);
  return async (make) => {
    const before = edits;
    show(container);
    const build = await make().finally(() => show(container));
    if (edits !== before) return;
    show(container, ...build());
    reveal(container);
  };
}

// `work` gets the name of the button that was pressed. A double click counts once.
export function onSubmit(form, work) {
  form.addEventListener("click", (event) => event.detail > 1 && event.target.matches("button") && event.preventDefault());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(form, () => work(event.submitter?.name));
  });
}

// A form of `children`. `buttons` maps names to labels, and the first is the usual one.
export function formOf(attributes, children, buttons, work) {
  const row = Object.entries(buttons).map(([name, label], i) => element("button", i ? { name } : { name, class: "primary" }, label));
  const form = element("form", { novalidate: "", ...attributes }, ...children, row.length ? element("div", { class: "buttons" }, ...row) : null);
  onSubmit(form, work);
  return form;
}
