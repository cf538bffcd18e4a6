import { marketAnswer } from "./answers.js";
import { byName, get, post } from "./api.js";
import { element, offer } from "./dom.js";
import { amount, attempt, onSubmit, refuse, resultOf, share, text } from "./forms.js";

const INDICES = { USD: "SOFR", EUR: "ESTR", GBP: "SONIA" };
const form = document.querySelector("#ticket-form");
const display = resultOf(form, document.querySelector("#ticket-result"));
const fields = form.elements;

async function request() {
  if (!fields.firm.value) await loadChoices();
  if (!fields.firm.value) refuse(fields.firm, "Store a firm first, under Curves.");
  const [kind, direction] = fields.trade.value.split(" ");
  const project = {
    kind,
    direction,
    notional: amount(fields.notional),
    start: text(fields.start)?.toUpperCase().replace(/^SPOT$/, "") || undefined,
    end: text(fields.end)?.toUpperCase(),
    fixed_rate: text(fields.rate) && share(fields.rate, -20, 75),
  };
  const client = JSON.parse(fields.client.value);
  return { firm: fields.firm.value, project, funding: fields.funding.value, reference: text(fields.reference), ...client };
}

// A firm keeps the curves that it was stored with.
async function newerCurves(firm) {
  const { name, version } = await get(`curves/${firm.model.curves}`);
  const [latest] = (await get("curves", { name, limit: 1 })).items;
  const advice = "To use it, store the firm again under Curves.";
  return latest.version > version && `Priced on version ${version} of ${name}, but there is a version ${latest.version}. ${advice}`;
}

// If no rate breaks even, the price is still shown.
async function breakevenRate(body) {
  try {
    return (await post("fva", { ...body, solve_for: "fixed_rate" })).solution;
  } catch (error) {
    if (error.code === "no_solution") return null;
    throw error;
  }
}

onSubmit(form, (button) =>
  display(async () => {
    const body = await request();
    const firm = await get(`firm/${encodeURIComponent(body.firm)}`);
    const stale = await newerCurves(firm);
    body.project.index = INDICES[firm.valuation.currency];
    const solved = body.project.fixed_rate !== undefined ? await breakevenRate(body) : null;
    if (body.project.fixed_rate === undefined) body.solve_for = "fixed_rate";
    const answer = await post(button === "store" ? "project/quote" : "fva", body);
    const notes = [answer.id && `Stored as ${answer.id}`, stale].filter(Boolean);
    return () => [
      ...notes.map((note) => element("p", { class: "notice", role: "status" }, note)),
      ...marketAnswer(answer, answer.solution ?? solved),
    ];
  }),
);

async function loadChoices() {
  const [firms, sets, curves] = await Promise.all(["firm", "netting-sets", "curves"].map(byName));
  offer(fields.firm, firms.filter(({ kind }) => kind === "market").map(({ name }) => [name, name]));
  const clients = [
    ...sets.map(({ name }) => [{ netting_set: name }, `${name} (netting set)`]),
    ...curves.map(({ name }) => [{ counterparty: { name, credit: { kind: "stored", curves: name } } }, `${name} (curves only)`]),
    [{}, "none: cannot default"],
  ];
  offer(fields.client, clients.map(([client, label]) => [JSON.stringify(client), label]));
}

export const open = () => attempt(form, loadChoices);
