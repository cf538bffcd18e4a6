// Chart.js, with the page's colours and axes.

import { element } from "./dom.js";
import { yearsFrom } from "./format.js";

export const COLOURS = { blue: "#1f4e79", orange: "#c2571a", green: "#2e7d5b", grey: "#8792a0", sky: "#6fa8d6", red: "#b3261e" };

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.locale = "en-US";
Chart.defaults.font.family = "system-ui, sans-serif";
Chart.defaults.plugins.legend.labels.boxWidth = 12;

const title = (text) => ({ title: { display: Boolean(text), text } });

function plot(description, type, data, options) {
  const canvas = element("canvas", { role: "img", "aria-label": description });
  // The canvas needs its place in the page before it can be sized.
  const watcher = new ResizeObserver(() => {
    if (!canvas.isConnected) return;
    watcher.disconnect();
    new Chart(canvas, { type, data, options });
  });
  watcher.observe(canvas);
  return element("div", { class: "plot" }, canvas);
}

// Each series is a Chart.js dataset with a `colour`.
export function lines(description, series, xTitle, yTitle, tooltip = {}) {
  const datasets = series.map(({ colour, ...rest }) => ({
    borderColor: colour, backgroundColor: `${colour}88`, borderWidth: 2, pointRadius: 0, ...rest,
  }));
  return plot(description, "line", { datasets }, {
    interaction: { mode: "index", intersect: false },
    plugins: { tooltip },
    scales: { x: { type: "linear", bounds: "data", min: xTitle === "years" ? 0 : undefined, ticks: { includeBounds: false }, ...title(xTitle) }, y: { beginAtZero: true, ...title(yTitle) } },
  });
}

// Each series is a label, a colour, its dated points, the name of their figure, and whether it is dashed.
export function throughTime(description, { as_of, currency }, series) {
  const datasets = series.map(([label, colour, points, name, isDashed]) => ({
    label,
    colour,
    borderDash: isDashed ? [5, 4] : [],
    data: points.map((point) => ({ x: yearsFrom(as_of, point.date), y: point[name], date: point.date })),
  }));
  return lines(description, datasets, "years", currency, { callbacks: { title: ([item]) => item.raw.date } });
}

export function stackedBars(description, labels, series) {
  const datasets = series.map(({ colour, ...rest }) => ({ backgroundColor: colour, ...rest }));
  return plot(description, "bar", { labels, datasets }, {
    scales: { x: { stacked: true, ticks: { maxRotation: 0, autoSkip: labels.length > 10, font: { size: 10 } } }, y: { stacked: true } },
  });
}

// `steps` are pairs of label and amount. The first and the last are totals, and the others lead between them.
export function waterfall(description, steps, format) {
  const isTotal = (i) => i === 0 || i === steps.length - 1;
  let level = 0;
  const data = steps.map(([, amount], i) => (isTotal(i) ? [0, (level = amount)] : [level, (level += amount)]));
  const backgroundColor = steps.map(([, amount], i) => COLOURS[isTotal(i) ? "blue" : amount < 0 ? "orange" : "green"]);
  const labels = steps.map(([label, amount]) => [label, format(amount)]);
  return plot(description, "bar", { labels, datasets: [{ data, backgroundColor, minBarLength: 1 }] }, {
    plugins: { legend: { display: false }, tooltip: { enabled: false } },
    scales: { x: { ticks: { maxRotation: 0, autoSkip: false, font: { size: 11 } }, grid: { display: false } } },
  });
}
