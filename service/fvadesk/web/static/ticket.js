import { marketAnswer } from "./answers.js";
import { Refusal, byName, get, post } from "./api.js";
import { element, offer, show } from "./dom.js";
import { amount, attempt, onSubmit, refuse, share, text } from "./forms.js";

const INDICES = { USD: "SOFR", EUR: "ESTR", GBP: "SONIA" };
const form = document.querySelector("#ticket-form");
const result = document.querySelector("#ticket-result");
const fields = form.elements;

async function request() {
  if (!fields.firm.value) refuse(fields.firm, "Store a firm first, under Curves.");
  const [kind, direction] = fields.trade.value.split(" ");
  const project = {
    kind,
    direction,
    notional: amount(fields.notional),
    start: text(fields.start)?.toUpperCase().replace(/^SPOT$/, "") || undefined,
    end: text(fields.end)?.toUpperCase(),
    fixed_rate: text(fields.rate) && share(fields.rate),
  };
  project.index = INDICES[(await get(`firm/${encodeURIComponent(fields.firm.value)}`)).valuation.currency];
  const client = JSON.parse(fields.client.value);
  return { firm: fields.firm.value, project, funding: fields.funding.value, reference: text(fields.reference), ...client };
}

// The rate that breaks even with no upfront. A started loan has none, which must not hide its price.
async function breakevenRate(body) {
  try {
    return (await post("fva", { ...body, solve_for: "fixed_rate" })).solution;
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

onSubmit(form, async (button) => {
  show(result); // A price must never stand beside other terms than its own.
  const body = await request();
  if (body.project.fixed_rate === undefined) body.solve_for = "fixed_rate";
  const answer = await post(button === "store" ? "project/quote" : "fva", body);
  const stored = answer.id ? [element("p", { class: "notice", role: "status" }, `Stored as ${answer.id}`)] : [];
  show(result, ...stored, ...marketAnswer(answer, answer.solution ?? (await breakevenRate(body))));
});

export function open() {
  return attempt(form, async () => {
    const [firms, sets, curves] = await Promise.all(["firm", "netting-sets", "curves"].map(byName));
    offer(fields.firm, firms.filter(({ kind }) => kind === "market").map(({ name }) => [name, name]));
    const clients = [
      ...sets.map(({ name }) => [{ netting_set: name }, `${name} (netting set)`]),
      ...curves.map(({ name }) => [{ counterparty: { name, credit: { kind: "stored", curves: name } } }, `${name} (curves only)`]),
      [{}, "none: cannot default"],
    ];
    offer(fields.client, clients.map(([client, label]) => [JSON.stringify(client), label]));
  });
}
