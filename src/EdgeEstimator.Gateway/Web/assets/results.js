// The main results of each boiler, now and for the day, and the day's other totals.
import { chosen, makeChoosable, onChoice } from "./choice.js";
import { byId, dayAndTime, element, fill, mark, setText } from "./text.js";
import { Day } from "./totals.js";
import { alarmOn, fieldsOf, fullText, isOutOfService, qualityOf, severityOf, valuesOf } from "./values.js";

const REFRESH_MILLISECONDS = 5000;
const MOST_TOTALS = 60;

let plant = null;
let values = null;
let scan = null;
let day = null;
let askedAt = -Infinity;

function nowCell(name) {
  if (!values.has(name)) return element("td", "");
  const fields = fieldsOf(scan, name);
  const [quality, alarm] = [qualityOf(fields), alarmOn(scan, name)];
  const marks = [
    ...(alarm ? [mark("urgent", `${alarm.side} alarm`)] : []),
    ...(severityOf(quality) || isOutOfService(fields) ? [mark(severityOf(quality), quality)] : []),
  ];
  return element("td", "number", fullText(values.get(name), fields), element("small", "", ...marks));
}

function row(name, label, ...cells) {
  if (!values.has(name)) return element("tr", "", element("td", "", label), ...cells);
  const title = element("td", "", element("button", "", label));
  const made = element("tr", chosen().includes(name) ? "chosen" : "", title, ...cells);
  made.dataset.tag = name;
  return made;
}

function card({ title, rows }) {
  const today = element("th", "number", "Today", element("small", "", day?.gap ?? ""));
  const head = element("tr", "", element("th", "", title), element("th", "number", "Now"), today);
  const lines = rows.filter(({ name }) => values.has(name) || day?.totals.has(name))
    .map(({ name, label }) => row(name, label, nowCell(name), day?.cell(name) ?? element("td", "")));
  return element("table", "", element("thead", "", head), element("tbody", "", ...lines));
}

/** Those of meters and of money, unless a card has them. Means and minor results are left to the reports. */
function otherTotals() {
  const inCards = new Set(plant.main.flatMap(({ rows }) => rows.map(({ name }) => name)));
  const isOfResult = (name) => values.get(name.replace(/\.cost$/, ""))?.isResult;
  return [...day.totals].filter(([name, { kind }]) => kind !== "mean" && !inCards.has(name) && !isOfResult(name))
    .map(([name]) => name);
}

function drawTotals() {
  const names = day === null ? [] : otherTotals();
  const lines = names.slice(0, MOST_TOTALS).map((name) => element("table", "", row(name, name, day.cell(name))));
  const more = names.length > MOST_TOTALS ? `And ${names.length - MOST_TOTALS} more.` : null;
  const note = day === null ? "The totals have not come." : more;
  byId("today").hidden = Boolean(plant.remote) || (day !== null && names.length === 0);
  fill(byId("totals"), [...lines, ...(note ? [element("p", "note", note)] : [])]);
  const span = day === null ? [] : [`since ${dayAndTime(day.from)}`, day.gap];
  setText(byId("today-span"), span.filter((part) => part).join(", "));
}

function draw() {
  if (scan === null) return;
  byId("results").hidden = plant.main.length === 0;
  fill(byId("result-cards"), plant.main.map(card));
  drawTotals();

  // One card leaves half of a wide screen free, and the totals go there.
  const areBeside = plant.main.length === 1 && !byId("today").hidden;
  for (const id of ["results", "today"]) byId(id).classList.toggle("beside", areBeside);
}

async function refreshTotals() {
  askedAt = performance.now();
  day = await Day.fetch();
  draw();
}

export function setUpResults(described) {
  plant = described;
  values = valuesOf(plant);
  scan = null;
  day = null;
  askedAt = -Infinity;
}

export function showResults(state) {
  scan = state.scan;
  if (!plant.remote && performance.now() - askedAt > REFRESH_MILLISECONDS) refreshTotals();
  draw();
}

makeChoosable(byId("result-cards"));
makeChoosable(byId("totals"));
onChoice(draw);
