// Inputs that know their place in a request, such as `project.receive.fixed_rate`, and their unit.

import { element, group, offer } from "./dom.js";
import { amount, parse, refuse, share } from "./forms.js";

// By input: its `path`, how to `read` and `write` its value, and what else its maker gave.
const specs = new WeakMap();
let count = 0;

const steps = (path) => path.split(/[.[\]]+/).filter(Boolean);
const scaled = (factor) => (value) => `${Number((factor * value).toPrecision(12))}`;
export const valueAt = (object, path) => steps(path).reduce((part, step) => part?.[step], object);

// How one word is read and written.
export const UNITS = {
  text: { parse: (_, word) => word, write: String },
  term: { parse: (_, word) => (/^spot$/i.test(word) ? undefined : word.toUpperCase()), write: String },
  amount: { parse: (input, word) => parse(input, word, 0, false), write: (value) => value.toLocaleString("en-US", { maximumFractionDigits: 10 }) },
  number: { parse: (input, word) => parse(input, word, 0, true), write: scaled(1) },
  percent: { parse: (input, word) => parse(input, word.replace(/\s*%$/, ""), -2, true), write: scaled(100) },
  points: { parse: (input, word) => parse(input, word.replace(/\s*bp$/i, ""), -4, true), write: scaled(1e4) },
};

// Options: the first `value`, a `placeholder`, `wide`, `required`, what `empty` stands for, further fields whose
// faults it `owns`, and what it `solves` for when it is empty.
function field(label, path, input, options) {
  const { value, placeholder, wide, owns = [], solves } = options;
  input.id = `field-${++count}`;
  Object.assign(input.dataset, { label: label.replace(/, (%|bp).*$/, ""), field: [path, ...owns].filter(Boolean).join(" ") }, solves && { solves });
  if (value !== undefined) input.value = value;
  if (placeholder) input.placeholder = placeholder;
  specs.set(input, { path, ...options });
  return element("div", { class: wide ? "field wide" : "field" }, element("label", { for: input.id }, label), input);
}

const typed = (unit) => (label, path, options) =>
  field(label, path, element("input", { autocomplete: "off" }), {
    read: (input) => unit.parse(input, input.value.trim()), write: unit.write, ...options,
  });

export const textField = typed(UNITS.text);
export const termField = typed(UNITS.term);
export const numberField = typed(UNITS.number);
export const amountField = (label, path, options) => typed(UNITS.amount)(label, path, { read: amount, ...options });
export const dateField = (label, path, options) => textField(label, path, { placeholder: "YYYY-MM-DD", ...options });
export const percentField = (label, path, { least = -20, most = 75, ...options } = {}) =>
  typed(UNITS.percent)(`${label}, %`, path, { read: (input) => share(input, least, most), ...options });

// The range is checked here, because the service's hints speak of decimals.
function basisPointsIn(input) {
  const value = UNITS.points.parse(input, input.value.trim());
  return value >= -0.2 && value <= 0.75 ? value : refuse(input, "Expected basis points from -2,000 to 7,500.");
}

export const pointsField = (label, path, options) => typed(UNITS.points)(label, path, { read: basisPointsIn, ...options });

export function checkField(label, path, options) {
  const node = field(label, path, element("input", { type: "checkbox" }), { read: (input) => input.checked, wide: true, ...options });
  node.lastChild.checked = Boolean(options?.checked);
  node.classList.add("check");
  return node;
}

export function fileField(label, options = {}) {
  const input = element("input", { type: "file" });
  input.multiple = Boolean(options.multiple);
  const node = field(label, null, input, { wide: true, owns: ["body", "row"], ...options });
  node.classList.add("drop");
  node.addEventListener("dragleave", () => node.classList.remove("over"));
  node.addEventListener("dragover", (event) => {
    event.preventDefault();
    node.classList.add("over");
  });
  node.addEventListener("drop", (event) => {
    event.preventDefault();
    node.classList.remove("over");
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
  return node;
}

// One item a line. With `columns`, which map names to units, a line is an object; `isMap` makes its first word a key.
export function linesField(label, path, { columns, isMap, ...options } = {}) {
  const units = Object.entries(columns ?? {});
  const item = (input, line) => {
    const words = line.split(/\s+/);
    if (words.length !== units.length) refuse(input, `Expected lines such as ${input.placeholder}, not ${line}.`);
    return units.map(([name, unit], i) => [name, unit.parse(input, words[i])]);
  };
  const read = (input) => {
    const lines = input.value.split("\n").map((line) => line.trim()).filter(Boolean);
    if (!columns) return lines;
    const items = lines.map((line) => item(input, line));
    return isMap ? Object.fromEntries(items.map(([[, key], [, value]]) => [key, value])) : items.map(Object.fromEntries);
  };
  const write = (value) => {
    if (!columns) return value.join("\n");
    const rows = isMap ? Object.entries(value) : value.map((row) => units.map(([name]) => row[name]));
    return rows.map((row) => row.map((cell, i) => units[i][1].write(cell)).join(" ")).join("\n");
  };
  return field(label, path, element("textarea", { rows: 2 }), { read, write, wide: true, isList: true, ...options });
}

// `choices` are values, or pairs of value and label. A function that gives them is asked again by `renew`.
export function choiceField(label, path, choices, options) {
  const select = element("select", {});
  const renewed = () => offer(select, (choices.call ? choices() : choices).map((choice) => (Array.isArray(choice) ? choice : [choice, choice])));
  renewed();
  return field(label, path, select, { read: (input) => input.value, write: String, renewed, ...options });
}

// A choice that brings its own fields. `kinds` maps a value to its label and a function that makes them.
// Without a path, `pick` says which value suits an object that is filled in.
export function variants(label, path, kinds, options) {
  const [body, made] = [group(), new Map()];
  const changed = () => {
    if (!made.has(select.value)) made.set(select.value, kinds[select.value]?.[1]?.() ?? []);
    body.replaceChildren(...made.get(select.value));
    renew(body);
  };
  const choice = choiceField(label, path, Object.entries(kinds).map(([value, [name]]) => [value, name]), { wide: true, changed, ...options });
  const select = choice.lastChild;
  select.addEventListener("change", changed);
  changed();
  return group(choice, body);
}

const inputsOf = (scope) => [...scope.querySelectorAll("input, select, textarea")].filter((input) => specs.has(input));

export function renew(scope) {
  for (const input of inputsOf(scope)) specs.get(input).renewed?.();
}

// The inputs' values, written over `result`. An empty input leaves its field as it is.
export function read(scope, result = {}) {
  for (const input of inputsOf(scope)) {
    const spec = specs.get(input);
    const isEmpty = !input.value.trim();
    if (isEmpty && spec.required) refuse(input, "This is needed.");
    const value = spec.path && (isEmpty ? spec.empty : spec.read(input));
    if (!spec.path || value === undefined) continue;
    const names = steps(spec.path);
    const parent = names.slice(0, -1).reduce((part, name, i) => (part[name] ??= /^\d+$/.test(names[i + 1]) ? [] : {}), result);
    parent[names.at(-1)] = value;
  }
  return result;
}

// Shows an object's values. One that an input cannot show, such as fitted steps, leaves it empty.
export function fill(scope, object) {
  const filled = new Set();
  for (let input; (input = inputsOf(scope).find((candidate) => !filled.has(candidate))); filled.add(input)) {
    const spec = specs.get(input);
    if (!spec.path && !spec.pick) continue;
    const value = spec.pick ? spec.pick(object) : valueAt(object, spec.path);
    if (input.type === "checkbox") input.checked = value ?? Boolean(spec.checked);
    else if (value == null) input.value = spec.empty === null ? "" : (spec.value ?? input.options?.[0]?.value ?? "");
    else if (typeof value === "object" && !spec.isList) input.value = "";
    else {
      const shown = spec.write(value);
      if (input.options && ![...input.options].some((option) => option.value === shown)) input.add(new Option(shown));
      input.value = shown;
    }
    spec.changed?.();
  }
}
