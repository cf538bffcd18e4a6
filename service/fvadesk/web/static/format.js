// Figures and names as a trader reads them.

const CURVES = { risk_free: "risk-free", credit: "credit", liquidity: "liquidity", rates_model: "rate volatility", fx: "FX", counterparty: "client's" };
const styles = new Map();

export function money(amount, digits = 0) {
  const style = { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: "negative" };
  if (!styles.has(digits)) styles.set(digits, new Intl.NumberFormat("en-US", style));
  return amount == null ? "–" : styles.get(digits).format(amount);
}

export const percent = (rate, digits = 4) => (rate == null ? "–" : `${money(100 * rate, digits)}%`);
export const basisPoints = (spread) => (spread == null ? "–" : `${money(1e4 * spread, 2)} bp`);
export const exchangeRate = (rate) => money(rate, rate < 20 ? 5 : 3);
export const moment = (stamp) => stamp?.slice(0, 16).replace("T", " ");
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const counted = (count, noun) => `${money(count)} ${noun}${count === 1 ? "" : "s"}`;
export const inWords = (name) => name.replaceAll("_", " ").replace(/^fx /, "FX ").replace(/^fra$/, "FRA").replace("cross currency", "cross-currency");

export function yearsFrom(start, date) {
  return (Date.parse(date) - Date.parse(start)) / (365 * 86400e3);
}

// The curve that a quote's field lies in: `currencies.EUR.projections.EURIBOR6M.swaps[2]` is "EUR EURIBOR6M".
export function curveOf(field) {
  const words = field.split(/[.[\]]/).map((step) => (/^[A-Z]/.test(step) ? step : CURVES[step]));
  return sentence(words.filter(Boolean).join(" "));
}

// A figure in the unit in which its instrument is quoted.
export function quoted({ label }, value) {
  if (/spread|basis/.test(label)) return basisPoints(value);
  return /price|points|spot|discount/.test(label) ? money(value, 4) : percent(value);
}
