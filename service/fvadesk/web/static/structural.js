import { byName, get, post } from "./api.js";
import { offer } from "./dom.js";
import { amount, attempt, numbers, onChoice, onSubmit, resultOf, share, text } from "./forms.js";
import { structuralAnswer } from "./structural-answer.js";

const LISTS = ["state_prices", "assets", "liabilities"];
const form = document.querySelector("#structural-form");
const display = resultOf(form, document.querySelector("#structural-result"));
const fields = form.elements;

function oneOrByState(input) {
  const values = numbers(input);
  return values.length === 1 ? values[0] : values;
}

async function answer() {
  const firm = {
    kind: "states",
    state_prices: numbers(fields.state_prices),
    assets: numbers(fields.assets),
    liabilities: oneOrByState(fields.liabilities),
    asset_recovery: share(fields.recovery, 1, 100),
  };
  const project = { kind: "payoff", payoff: oneOrByState(fields.payoff) };
  const terms = { funding: fields.funding.value, price: text(fields.price) && amount(fields.price) };
  const found = await post("fva", { firm, project, ...terms });
  return () => structuralAnswer(found);
}

const price = () => display(answer);

onSubmit(form, price);
onChoice(form, fields.firm, async () => {
  const stored = fields.firm.value && (await get(`firm/${fields.firm.value}`)).model;
  for (const name of LISTS) fields[name].value = stored ? [stored[name]].flat().join(" ") : fields[name].defaultValue;
  fields.recovery.value = stored ? Number((100 * stored.asset_recovery).toPrecision(12)) : fields.recovery.defaultValue;
  await price();
});

export function open() {
  return attempt(form, async () => {
    const stored = (await byName("firm")).filter(({ kind }) => kind === "states");
    offer(fields.firm, [["", "the papers' five states"], ...stored.map(({ id, name }) => [id, name])]);
    await price();
  });
}
