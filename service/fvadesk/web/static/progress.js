// Waiting for runs.

import { get } from "./api.js";
import { card, element, hint, show } from "./dom.js";
import { counted, money } from "./format.js";
import { warning } from "./messages.js";

const PAUSE = 400;

export const pause = () => new Promise((resolve) => setTimeout(resolve, PAUSE));
export const isGoing = ({ status }) => status === "queued" || status === "running";

export function progressBar({ status, message, progress: { total, done, failed } }) {
  return [
    element("progress", { max: total || 1, value: done + failed, "aria-label": "Progress" }),
    hint(`${status}: ${money(done)} of ${counted(total, "netting set")} done${failed ? `, ${money(failed)} failed` : ""}`),
    message && warning(message),
  ];
}

// The result of `call`. While its funding set is being built, `container` shows how far that is.
export async function whenBuilt(container, call) {
  for (;;) {
    try {
      return await call();
    } catch (error) {
      const { field, value } = error.faults?.[0] ?? {};
      if (error.code !== "unavailable" || field !== "funding_set" || !value) throw error;
      let run;
      do {
        run = await get(`runs/${value}`);
        show(container, card("Building the bank's funding position", progressBar(run)));
        await pause();
      } while (isGoing(run));
      if (run.status === "cancelled") throw error;
    }
  }
}
