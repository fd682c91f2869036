// Polls the fleet view, lists its gateways with the worst first, and says when the list is no longer live.
import { byId, capital, counted, dayAndTime, element, fill, getJson, mark, setText } from "./text.js";

const LONGEST_ANSWER_SECONDS = 4;
const POLL_MILLISECONDS = 1500;

const SEVERITY = { alarm: "urgent", lost: "lost", urgent: "urgent", warning: "warn", waiting: "calm", sound: "calm" };

// Each gateway's line by its topic, with what it shows.
let lines = new Map();
let fleet = null;
let askedAt = 0;

function setStale(why) {
  document.body.classList.toggle("stale", why !== null);
  setText(byId("stale"), why === null ? "" : `■ NOT LIVE: ${why}.`);
  document.title = why === null ? "Fleet" : "NOT LIVE · Fleet";
}

/** A gateway's time can run out while an answer is on its way. */
function asOfNow(gateway) {
  const hasRunOut = gateway.live && 1000 * gateway.live_for < performance.now() - askedAt;
  const stale = { live: false, standing: "lost", label: "stale", text: "no new scan has come" };
  return hasRunOut ? { ...gateway, ...stale } : gateway;
}

function countsOf({ live, alarms, findings, flagged }) {
  const counts = [[alarms, "alarm"], [findings, "finding"], [flagged, "flagged meter"]]
    .filter(([count]) => count > 0).map(([count, thing]) => counted(count, thing)).join(", ");
  return live || counts === "" ? counts : `Its last scan had ${counts}.`;
}

function newLine({ topic, page }) {
  const node = element("li", "", Object.assign(element("a", ""), { href: page }));
  node.dataset.topic = topic;
  return node;
}

/** A gateway keeps its link for good, so that the focus and a half-made tap survive an update. */
function lineOf(gateway) {
  const { topic, plant, standing, label, text } = gateway;
  const shown = JSON.stringify([plant, standing, label, text, countsOf(gateway)]);
  const before = lines.get(topic);
  if (before?.shown === shown) return before;

  // A sentence of the plant's own may begin with a tag's name, whose case matters.
  const sentence = gateway.live && standing !== "sound" ? text : capital(text);
  const node = before?.node ?? newLine(gateway);
  node.firstChild.replaceChildren(
    mark(SEVERITY[standing], label),
    element("span", "", element("span", "plant", plant), element("small", "", topic)),
    element("span", "news", element("bdi", "", sentence), element("small", "", countsOf(gateway))));
  return { node, shown, words: `${plant} ${topic} ${label} ${text}`.toLowerCase() };
}

/** Moves only the lines that are out of place. */
function arrange(list, nodes) {
  const wanted = new Set(nodes);
  for (const node of [...list.children].filter((child) => !wanted.has(child))) node.remove();
  let next = list.firstElementChild;
  for (const node of nodes) {
    if (node === next) next = next.nextElementSibling;
    else list.insertBefore(node, next);
  }
}

function verdict(gateways) {
  const count = (...standings) => gateways.filter(({ standing }) => standings.includes(standing)).length;
  const parts = [
    [count("alarm"), "in alarm"],
    [count("lost"), "not live"],
    [count("urgent", "warning"), "with other troubles"],
    [count("waiting"), "awaited"],
    [count("sound"), "with nothing to report"],
  ].filter(([number]) => number > 0).map((part) => part.join(" "));
  return gateways.length === 0 ? "No gateways" : `${counted(gateways.length, "gateway")}: ${parts.join(", ")}`;
}

function drawGateways() {
  if (fleet === null) return;
  const gateways = fleet.gateways.map(asOfNow);
  lines = new Map(gateways.map((gateway) => [gateway.topic, lineOf(gateway)]));
  const sought = byId("search").value.toLowerCase().split(/\s+/);
  const found = [...lines.values()].filter(({ words }) => sought.every((word) => words.includes(word)));
  arrange(byId("gateways"), found.map(({ node }) => node));
  setText(byId("verdict"), verdict(gateways));
  const unheard = `None has been heard of under ${fleet.filter}. Check the filter, and the broker's access list.`;
  setText(byId("none"), found.length > 0 ? "" : gateways.length > 0 ? "Nothing matches." : unheard);
}

function drawRefusals({ refused, refusals }) {
  for (const id of ["refused", "refused-link"]) byId(id).hidden = refused === 0;
  setText(byId("refused-link").firstChild, `${counted(refused, "message")} refused`);
  fill(byId("refusals"), refusals.map(({ time, topic, cause }) =>
    element("li", "", element("time", "", dayAndTime(time)), " ", element("bdi", "", topic), `: ${cause}`)));
}

async function poll() {
  try {
    const asked = performance.now();
    fleet = await getJson("api/fleet", LONGEST_ANSWER_SECONDS);
    askedAt = asked;
    setText(byId("source"), `${fleet.filter} at ${fleet.broker}`);
    drawGateways();
    drawRefusals(fleet);
    setStale(fleet.broker_trouble === null ? null : `the broker cannot be followed (${fleet.broker_trouble})`);
  } catch {
    setStale("the fleet view does not answer");
  }

  setTimeout(poll, POLL_MILLISECONDS);
}

// A hidden tab's timers are slowed, so what it shows on its return may be old.
document.addEventListener("visibilitychange", () => document.hidden && setStale("the page was in the background"));
byId("search").oninput = drawGateways;
poll();
