// The state of the links, and the events.
import { byId, clockTime, counted, dayAndTime, definitions, element, fill, mark } from "./text.js";

export function showLinks({ devices, broker, backlog, dropped, overruns }) {
  const scans = (count) => (count === null ? "not known" : counted(count, "scan"));
  fill(byId("link-states"), definitions([
    ...Object.entries(devices).map(([name, { state, trouble }]) =>
      (state === "up" && !trouble
        ? [`Device ${name}`, "answers"]
        : [`Device ${name}`, mark(state === "up" ? "warn" : "urgent", state), ` ${trouble ?? ""}`])),
    ["Broker", { none: "none is set", up: "connected", down: mark("warn", "not connected") }[broker] ?? "not known"],
    ["Waiting for it", scans(backlog)],
    ["Dropped", dropped > 0 ? mark("warn", scans(dropped)) : scans(dropped)],
    ["Not run in time", scans(overruns)],
  ]));
}

export function showEvents({ remote }, { events, scan }) {
  const isToday = (time) => new Date(time).toDateString() === new Date(scan.time).toDateString();
  const dated = (time) => (isToday(time) ? clockTime(time) : dayAndTime(time));
  const items = events.map(({ time, text }) =>
    element("li", "", element("time", "", dated(time)), element("span", "", text)));
  const none = remote ? "The fleet view has heard of none." : "None since the gateway started.";
  fill(byId("events"), items.length > 0 ? items : [element("li", "note", none)]);
}
