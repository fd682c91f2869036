// The chosen values over time. It all comes from the history, since the page itself does not see every scan.
import { chosen, onChoice } from "./choice.js";
import { Strip } from "./strip.js";
import { byId, getJson, setText } from "./text.js";
import { valuesOf } from "./values.js";

const POINTS = 400;
const STRIP_HEIGHT = { least: 130, shared: 540 };
const FIELDS = ["value", "sigma", "least", "most", "raw_least", "raw_most", "worst"];

// In seconds. A longer span is drawn from the hourly totals, and so is a long one whose scans are too many to read.
const LONGEST_BY_SCAN = 86400;
const SHORTEST_BY_HOUR = 28800;
const LONGEST_ANSWER = 20;
const REFRESH = { least: 1, most: 30, afterFailure: 3 };

let plant = null;
let values = null;
let scan = null;
let strips = [];
let trend = null;

const iso = (seconds) => new Date(Math.round(1000 * seconds)).toISOString();
const secondsOf = (time) => Date.parse(time) / 1000;

async function fetchRows({ names, step, isByHour }, from, to) {
  const points = Math.max(1, Math.ceil((to + 0.001 - from) / step));
  const query = new URLSearchParams([
    ...names.map((name) => ["tag", name]),
    ...Object.entries({ from: iso(from), to: iso(from + points * step), points }),
    ...(isByHour ? [["by", "hour"]] : []),
  ]);
  const answer = await getJson(`api/history?${query}`, LONGEST_ANSWER);
  const pointAt = (series, k) => Object.fromEntries(FIELDS.map((field) => [field, series[field][k]]));
  const all = [answer, ...(answer.others ?? [])];
  const rows = answer.time.map((time, k) => ({ time: secondsOf(time), points: all.map((one) => pointAt(one, k)) }));
  const { covered: isCovered, complete: isComplete, other_unit: inOtherUnit } = answer;
  return { rows, step: answer.step, isCovered, isComplete, inOtherUnit };
}

/** A row without points stands where no scan was made, and breaks the lines. */
function withBreaks(rows, step) {
  const longestGap = trend.isByHour ? 1.5 * step : 1.5 * step + 2 * plant.scan + 3;
  return rows.flatMap((row, k) =>
    (rows[k + 1]?.time - row.time > longestGap ? [row, { time: row.time + Math.max(step, plant.scan) }] : [row]));
}

function note() {
  if (strips.length === 0) return "Choose values on the diagram or in the lists, and they are drawn here.";
  if (trend.rows === null) return trend.hasFailed ? "The history could not be read." : "Reading the history…";
  const isBlank = (k) => trend.rows.every(({ points }) => points[k].value === null && points[k].worst === null);
  const blank = trend.isByHour ? trend.names.filter((_, k) => isBlank(k)) : [];
  return [
    blank.length > 0 ? `There are no hourly figures of ${blank.join(", ")} in this time.` : "",
    trend.isByHour
      ? "Each point is an hour or more: the mean of the validated value, between its least and its most."
      : "Dark: the validated value from its least to its most, in a band of two sigmas. Dashed: the reading.",
    "Amber marks a time when it was suspect or substituted, and red one when it was not known.",
    trend.isCovered || !trend.isComplete ? "" : "Not every scan could be read in time, so a short fault may be missed.",
    trend.isComplete ? "" : "Some of the history could not be read.",
    ...(trend.inOtherUnit ?? []).map((name) => `Some of ${name} was stored in another kind of unit, and is left out.`),
    trend.hasFailed ? "The newest part could not be read." : "",
  ].join(" ").trim();
}

function draw() {
  const to = secondsOf(scan.time);
  const from = to - trend.span;
  trend.rows &&= trend.rows.filter(({ time }) => time + trend.shownStep >= from);
  const rows = withBreaks(trend.rows ?? [], trend.shownStep);
  const times = rows.map(({ time }) => time);
  strips.forEach((strip, k) => {
    strip.draw({ times, points: rows.map(({ points }) => points?.[k] ?? null), step: trend.shownStep, from, to });
    strip.show(scan);
  });
  setText(byId("trend-note"), note());
}

/** Asks again from the last row on, since that row's interval may not have been over. */
async function extend(own) {
  const now = secondsOf(scan.time);
  const last = own.isByHour ? undefined : own.rows?.at(-1);
  const answer = await fetchRows(own, Math.max(last?.time ?? -Infinity, now - own.span), now);
  if (!answer.isCovered && !own.isByHour && !last && own.span >= SHORTEST_BY_HOUR) {
    own.isByHour = true;
    return extend(own);
  }

  const kept = last && answer.rows.length > 0 ? own.rows.slice(0, -1) : last ? own.rows : [];
  own.rows = [...kept, ...answer.rows];
  own.shownStep = answer.step;
  own.isCovered = answer.isCovered && (!last || own.isCovered);
  own.isComplete = answer.isComplete && (!last || own.isComplete);
  own.inOtherUnit = [...new Set([...answer.inOtherUnit, ...(last ? own.inOtherUnit : [])])];
}

async function refresh() {
  const own = trend;
  if (own.names.length === 0 || performance.now() < own.dueAt) return;
  own.dueAt = Infinity;
  own.hasFailed = await extend(own).then(() => false, () => true);
  const wait = own.hasFailed ? REFRESH.afterFailure : Math.min(REFRESH.most, Math.max(REFRESH.least, own.step));
  own.dueAt = performance.now() + 1000 * wait;
  if (trend === own) draw();
}

function begin() {
  for (const strip of strips) strip.destroy();
  strips = [];
  trend = null;
  if (scan === null) return;
  const span = Number(byId("span").value);
  const step = span / POINTS;
  trend = { names: chosen(), span, step, shownStep: step, isByHour: span > LONGEST_BY_SCAN, rows: null, dueAt: 0 };
  const height = Math.max(STRIP_HEIGHT.least, STRIP_HEIGHT.shared / (chosen().length + 1));
  strips = chosen().map((name) => new Strip(values.get(name), byId("strips"), Math.round(height)));
  draw();
  refresh();
}

export function setUpTrend(described) {
  if (described.demo && plant === null) byId("span").value = "120";
  plant = described;
  values = valuesOf(plant);
  scan = null;
  begin();
}

export function showTrend(state) {
  const hasSteppedBack = state.scan.time < scan?.time;
  scan = state.scan;
  if (trend === null || hasSteppedBack) return begin();
  draw();
  refresh();
}

byId("span").onchange = begin;
onChoice(begin);
new ResizeObserver(() => strips.forEach((strip) => strip.resize(byId("strips").clientWidth))).observe(byId("strips"));
