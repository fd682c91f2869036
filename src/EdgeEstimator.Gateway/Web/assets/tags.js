// The list of every tag and result.
import { chosen, makeChoosable, onChoice } from "./choice.js";
import { amount, byId, element, fill, mark, setText } from "./text.js";
import { alarmOn, fieldsOf, fullText, isOutOfService, qualityOf, severityOf, valuesOf } from "./values.js";

// Laying out thousands of rows on every scan would stall a phone. The rest are a search away.
const MOST_ROWS = 200;

let rows = [];
let scan = null;

export function setUpTags(plant) {
  rows = [...valuesOf(plant).values()].map((value) => {
    const name = element("td", "", element("button", "", value.name), element("small", "", value.description ?? ""));
    const line = element("tr", "", name, element("td", "number"), element("td", "number"), element("td", ""));
    line.dataset.tag = value.name;
    return { value, line };
  });
  scan = null;
  byId("rows").replaceChildren();
}

const mayHaveDrifted = (tag) =>
  scan.findings?.some(({ causes }) => causes.some(({ kind, name }) => kind === "drift" && name === tag));

function remarkOn(fields, value) {
  if (fields.doubtful) return `rests on ${fields.doubtful.join(", ")}`;
  if (isOutOfService(fields)) return fields.note;
  if (severityOf(fields.quality)) return fields.reason?.replaceAll("-", " ") ?? "";
  if (mayHaveDrifted(value.name)) return "may have drifted";
  return fields.bias ? `less a bias of ${amount(fields.bias, fields.sigma, value.unit)}` : "";
}

function drawRow({ value, line }) {
  const fields = fieldsOf(scan, value.name);
  const [quality, alarm] = [qualityOf(fields), alarmOn(scan, value.name)];
  line.classList.toggle("chosen", chosen().includes(value.name));
  setText(line.cells[1], value.isResult ? "" : amount(fields.raw, value.contact ? 0 : fields.sigma, value.unit));
  setText(line.cells[2], fullText(value, fields));
  fill(line.cells[3], [
    ...(alarm ? [mark("urgent", `${alarm.side} alarm`)] : []),
    mark(severityOf(quality), quality),
    element("small", "", remarkOn(fields, value)),
  ]);
  return line;
}

function draw() {
  if (scan === null) return;
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const found = rows.filter(({ value }) => {
    const text = `${value.name} ${value.description ?? ""} ${qualityOf(fieldsOf(scan, value.name))}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  fill(byId("rows"), found.slice(0, MOST_ROWS).map(drawRow));
  const rest = found.length > MOST_ROWS ? `And ${found.length - MOST_ROWS} more. Search to find them.` : "";
  setText(byId("more"), found.length === 0 ? "Nothing matches." : rest);
}

export function showTags(state) {
  scan = state.scan;
  draw();
}

byId("search").oninput = draw;
makeChoosable(byId("rows"));
onChoice(draw);
