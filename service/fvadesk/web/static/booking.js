// Book a stored quote, unless it is too old or its netting set has changed.

import { post } from "./api.js";
import { amountField, numberField, read, textField } from "./fields.js";
import { counted } from "./format.js";
import { formOf, refuse } from "./forms.js";
import { done, notices } from "./messages.js";

export function bookingForm(quote, booked = () => {}) {
  const age = numberField("Good for, minutes", "minutes", { value: "5", required: true });
  const fields = [
    textField("Trade id", "trade_id", { placeholder: "the quote's" }),
    amountField("Dealt price", "dealt_price", { placeholder: "paid by the firm" }),
    age,
  ];
  const form = formOf({ class: "row", "aria-label": "Booking" }, fields, { book: "Book" }, async () => {
    const { minutes, ...given } = read(form);
    if (minutes <= 0) refuse(age.lastChild, "Expected more than 0 minutes.");
    const set = await post(`quotes/${quote.id}/book`, { ...given, max_age_seconds: 60 * minutes, if_set_unchanged: true });
    form.replaceWith(done(`Booked into ${set.name}, which now holds ${counted(set.trade_count, "trade")}.`), ...notices(set));
    await booked();
  });
  return form;
}
