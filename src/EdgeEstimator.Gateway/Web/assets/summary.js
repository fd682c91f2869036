// The verdict, the list of what is wrong, and what was checked to say so.
import { choose } from "./choice.js";
import { reveal } from "./diagram.js";
import { byId, capital, counted, dayAndTime, element, fill, mark, setText } from "./text.js";
import { isOutOfService, valuesOf } from "./values.js";

// So that the diagram stays on the screen.
const MOST_WHEN_FOLDED = 4;

const FLAGGED = ["suspect", "substituted", "bad"];

let plant = null;
let values = null;
let state = null;
let isUnfolded = false;

const metersInService = (scan) =>
  Object.values(scan.tags).filter((tag) => tag.reason !== "not-installed" && !isOutOfService(tag));

function item({ severity, label, text, subject }) {
  const made = element("li", "", mark(severity, label), " ", element("span", "", text));
  if (subject) made.dataset.subject = subject;
  return made;
}

/** Alarms, findings, other troubles, and last the meters that are out of service. */
function entries({ concerns, scan }) {
  const troubles = concerns.map(({ urgent, label, text, tag }) =>
    ({ severity: urgent ? "urgent" : "warn", label, text: tag === null ? capital(text) : text, subject: tag }));
  const findings = (scan.findings ?? []).map(({ causes: [likeliest], text }) =>
    ({ severity: "warn", label: likeliest.kind, text, subject: likeliest.name }));
  const setAside = Object.entries(scan.tags).filter(([, tag]) => isOutOfService(tag)).map(([name, tag]) => {
    const until = tag.until ? `, until ${dayAndTime(tag.until)}` : "";
    return { severity: "calm", label: "out of service", text: `${name}: ${tag.note}${until}`, subject: name };
  });
  const isAlarm = ({ label }) => label === "alarm";
  return [...troubles.filter(isAlarm), ...findings, ...troubles.filter((other) => !isAlarm(other)), ...setAside];
}

function verdict({ concerns, scan }) {
  const meters = metersInService(scan);
  const others = concerns.filter(({ label }) => !["alarm", "more", "unwatched", ...FLAGGED].includes(label));
  const counts = [
    [(scan.alarms?.length ?? 0) + (scan.drum?.alarms.length ?? 0), "alarm"],
    [scan.findings?.length ?? 0, "finding"],
    [meters.filter(({ quality }) => FLAGGED.includes(quality)).length, "flagged meter"],
    [scan.unwatched?.length ?? 0, "unwatched limit"],
    [others.length + (scan.drum?.delta === null ? 1 : 0), "other trouble"],
  ].filter(([count]) => count > 0).map(([count, thing]) => counted(count, thing));
  if (counts.length > 0) return counts.join(", ");
  const onMeters = meters.some(({ quality }) => quality === "good") ? "no meter is flagged" : "no meter is checked now";
  if (plant.alarms === null) return `No alarm, and ${onMeters}`;
  const noLimits = plant.drum?.has_limits ? "Only the drum wall has limits" : "No alarm limits are set";
  return plant.alarms > 0 ? `No alarm, and ${onMeters}` : `${capital(onMeters)}. ${noLimits}.`;
}

function whatWasChecked({ scan, silent_alarms: silent }) {
  const meters = metersInService(scan);
  const count = (wanted) => meters.filter(({ quality }) => quality === wanted).length;
  const unchecked = count("unchecked") > 0 ? `, and ${count("unchecked")} cannot be checked now` : "";
  const asleep = silent > 0 ? `, and silent on ${silent} of them (off, or out of service)` : "";
  const none = plant.alarms === null
    ? "It is not known here whether any alarm limits are set."
    : "Without alarm limits, nothing here says whether a process value is too high or too low.";
  const limits = plant.alarms > 0 ? `Alarm limits are set on ${counted(plant.alarms, "value")}${asleep}.` : none;
  return `Of ${counted(meters.length, "meter")}, ${count("good")} agree with the others${unchecked}. ${limits}`;
}

function draw() {
  const all = entries(state);
  const list = byId("concerns");
  list.classList.toggle("folded", !isUnfolded);
  fill(list, (isUnfolded ? all : all.slice(0, MOST_WHEN_FOLDED)).map(item));
  const isCut = [...list.children].some((line) => line.scrollHeight > line.clientHeight + 1);
  byId("unfold").hidden = all.length === 0 || !(isUnfolded || isCut || all.length > MOST_WHEN_FOLDED);
  const more = all.length > MOST_WHEN_FOLDED ? `Show all ${all.length}` : "Show in full";
  setText(byId("unfold"), isUnfolded ? "Show less" : more);
  setText(byId("verdict"), verdict(state));
  setText(byId("checked"), whatWasChecked(state));
  setText(byId("baseline"), state.baseline?.text ?? "");
}

export function setUpSummary(described) {
  plant = described;
  values = valuesOf(plant);
}

export function showSummary(latest) {
  state = latest;
  draw();
}

/** The value that the list names first, if it names one. */
export const firstSubject = (latest) => entries(latest).map(({ subject }) => subject).find((name) => values.has(name));

byId("unfold").onclick = () => {
  isUnfolded = !isUnfolded;
  draw();
};

byId("concerns").onclick = ({ target }) => {
  const subject = target.closest("[data-subject]")?.dataset.subject;
  if (subject === undefined) return;
  if (values.has(subject)) choose(subject);
  reveal(subject);
};
