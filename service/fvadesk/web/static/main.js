import { useKey } from "./api.js";
import * as blotter from "./blotter.js";
import * as curves from "./curves.js";
import { onSubmit } from "./forms.js";
import * as structural from "./structural.js";
import * as ticket from "./ticket.js";

const VIEWS = new Map(Object.entries({ ticket, curves, structural, blotter }));
const keyForm = document.querySelector("#key-form");

function openView() {
  const current = VIEWS.has(location.hash.slice(1)) ? location.hash.slice(1) : "ticket";
  document.querySelector("#quote-dialog").close();
  for (const name of VIEWS.keys()) {
    document.querySelector(`#${name}-view`).hidden = name !== current;
    document.querySelector(`nav a[href="#${name}"]`).ariaCurrent = name === current ? "page" : null;
  }
  return VIEWS.get(current).open();
}

onSubmit(keyForm, () => {
  useKey(keyForm.elements.key.value.trim());
  return openView();
});
addEventListener("hashchange", openView);
openView();
