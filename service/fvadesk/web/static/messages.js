// The service's refusals and warnings, in the page's words.

import { element } from "./dom.js";
import { sentence } from "./format.js";

const PATH = /^[a-z_]+(\.[\w:]+|\[\d+\])*$/;
const PLACES = [
  [/,? as from POST \/fixings\/import\S*/, ": import them under Market data"],
  [/^counterparty: none is given, so it never defaults and `xva.cva` is 0/, "no client is chosen, so there is no CVA."],
  [/expected a decimal, here/, "expected a percentage, here"],
  [/^exposure_limit: /, ""],
  [/^is no longer the latest version.*/, "somebody has changed this meanwhile. Open the view again to see how."],
];

const plain = (text) => PLACES.reduce((result, [pattern, words]) => result.replace(pattern, words), text);

// A path in the request gives way to the input's label, or to the trade's id. A place in a file stays.
export function worded({ field, detail }, input) {
  if (!PATH.test(field ?? "") || !detail.startsWith(`${field}: `)) return sentence(plain(detail));
  const cause = plain(detail.slice(field.length + 2));
  if (!/^(is|are|has|have|must|needs|cannot|lies|holds|applies|does|gives)\b/.test(cause)) return sentence(cause);
  const name = input?.dataset.label ?? field.split(".").at(-1).replace(/\[\d+\]/g, "").replaceAll("_", " ");
  return sentence(`${name} ${cause}`);
}

// What the service puts between backticks is a name.
export const withNames = (text) => text.split("`").map((part, i) => (i % 2 ? element("b", {}, part) : part));

export function warning(text) {
  const [, isStale, rest] = /^(stale: )?(.*)$/s.exec(plain(text).replace(/^[\w.]*(trades|add)\[\d+\][\w.]*: (?=trade `)/, ""));
  const label = element("strong", {}, isStale ? "Stale: " : "Warning: ");
  return element("p", { class: isStale ? "warning stale" : "warning", role: "status" }, label, ...withNames(rest));
}

export function notices({ proxies = [], warnings = [] }) {
  return [...warnings, ...proxies.map((proxy) => `rests on a proxy for ${proxy}`)].map(warning);
}

export const done = (text) => element("p", { class: "done", role: "status" }, text);
