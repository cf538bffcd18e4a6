// Reading forms, and showing each refusal beside its field.

import { Refusal } from "./api.js";
import { element } from "./dom.js";

const POWERS = { "": 0, k: 3, m: 6, bn: 9 };
const NUMBER = /^([-+]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d+)?)(?:e([-+]?\d{1,2}))?(k|m|bn|)$/;
let errors = 0;

export function refuse(input, detail) {
  throw new Refusal([{ input, detail }]);
}

function parse(input, text, power, plain) {
  const match = NUMBER.exec(text.toLowerCase());
  if (!match || !/\d/.test(match[1]) || (plain && /[,kmn]/i.test(text))) {
    refuse(input, `Expected a number such as ${plain ? "3.85" : "25m or 1,250,000"}.`);
  }
  return Number(`${match[1].replaceAll(",", "")}e${power + Number(match[2] ?? 0) + POWERS[match[3]]}`);
}

export const text = (input) => input.value.trim() || undefined;
export const amount = (input) => parse(input, input.value.trim(), 0, false);
export const share = (input) => parse(input, input.value.trim().replace(/\s*%$/, ""), -2, true);
export const numbers = (input) => input.value.trim().split(/,?\s+|;\s*/).map((word) => parse(input, word, 0, true));

function inputFor(form, field) {
  const candidates = [...form.querySelectorAll("[data-field]"), document.querySelector("#key-form input")];
  const owns = (name) => field === name || [".", "[", " "].some((next) => field?.startsWith(name + next));
  return candidates.find((input) => input.dataset.field.split(" ").some(owns));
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
    const error = element("p", { class: "error", role: "alert", id: `error-${++errors}` }, fault.detail);
    if (input) {
      input.closest("label").after(error);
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

// Runs `work` for a form. A second submission while it runs is dropped, so a double click stores once.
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

// `work` gets the name of the button that was pressed.
export function onSubmit(form, work) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(form, () => work(event.submitter?.name));
  });
}
