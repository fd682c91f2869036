// Polls the gateway, hands each state to the panels, and says when they are no longer live.
// The fleet view serves this page too. Its plant has `remote`, and it has no history and no totals.
import { chosen, closeChoice, setChosen } from "./choice.js";
import { setUpDemo, showDemo } from "./demo.js";
import { setUpDiagram, showDiagram } from "./diagram.js";
import { showDrum } from "./drum.js";
import { showEvents, showLinks } from "./lists.js";
import { setUpResults, showResults } from "./results.js";
import { firstSubject, setUpSummary, showSummary } from "./summary.js";
import { setUpTags, showTags } from "./tags.js";
import { byId, clockTime, dayAndTime, getJson, setText } from "./text.js";
import { setUpTrend, showTrend } from "./trend.js";
import { valuesOf } from "./values.js";

const LONGEST_ANSWER_SECONDS = 3;
const GONE = 410;

let plant = null;
let lastScanTime = null;
let expiry = null;

/** From afar a scan can be days old, and its time alone would then pass for today's. */
const dated = (time) =>
  (new Date(time).toDateString() === new Date().toDateString() ? clockTime(time) : dayAndTime(time));

function setStale(why) {
  const since = lastScanTime ? ` The values below are from ${dated(lastScanTime)}.` : "";
  document.body.classList.toggle("stale", why !== null);
  setText(byId("stale"), why === null ? "" : `■ NOT LIVE: ${why}.${since}`);
  document.title = `${why === null ? "" : "NOT LIVE · "}${plant?.plant ?? "Edge Estimator"}`;
}

/** A reload may have taken chosen values away. With none left, the trend opens on what is wrong or on a main result. */
function renewChoice(state) {
  const values = valuesOf(plant);
  const kept = chosen().filter((name) => values.has(name));
  const openers = [firstSubject(state), plant.main[0]?.rows[0].name, ...values.keys()];
  setChosen(kept.length > 0 ? kept : openers.filter((name) => values.has(name)).slice(0, 1));
}

function setUpRemote({ topic, note }) {
  document.body.classList.add("remote");
  byId("afar").hidden = false;
  setText(byId("topic"), topic);
  setText(byId("afar-note"), note);
  closeChoice();
}

async function loadPlant(state) {
  plant = await getJson("api/plant", LONGEST_ANSWER_SECONDS);
  setText(byId("plant"), plant.plant);
  for (const setUp of [setUpDemo, setUpSummary, setUpDiagram, setUpResults, setUpTags, setUpTrend]) setUp(plant);
  if (plant.remote) setUpRemote(plant.remote);
  else renewChoice(state);
}

function show(state) {
  lastScanTime = state.scan?.time;
  document.querySelector("main").hidden = state.scan === null;
  if (state.scan === null) return setText(byId("clock"), "");
  setText(byId("clock"), `Scan ${state.scan.seq} at ${clockTime(state.scan.time)}${plant.demo ? " · simulated and sped up" : ""}`);
  showSummary(state);
  showDiagram(state);
  showResults(state);
  if (!plant.remote) showTrend(state);
  showTags(state);
  showDrum(plant, state);
  showLinks(state);
  showEvents(plant, state);
  showDemo(state);
}

async function poll() {
  try {
    const asked = performance.now();
    const state = await getJson("api/state", LONGEST_ANSWER_SECONDS);
    if (state.run !== plant?.run) await loadPlant(state);
    show(state);

    // Timed by this browser's own clock, which need not agree with the gateway's.
    const liveFor = 1000 * state.live_for - (performance.now() - asked);
    clearTimeout(expiry);
    setStale(liveFor > 0 ? null : (state.why_not_live ?? "the gateway has stopped scanning"));
    if (liveFor > 0) expiry = setTimeout(() => setStale("no new scan has come"), Math.min(liveFor, 2 ** 31 - 1));
  } catch (failure) {
    clearTimeout(expiry);
    const server = plant?.remote ? "the fleet view" : "the gateway";
    setStale(failure.cause === GONE ? failure.message.trim() : `${server} does not answer`);
  }

  setTimeout(poll, plant?.scan < 1 ? 400 : 800);
}

// A hidden tab's timers are slowed, so what it shows on its return may be old.
document.addEventListener("visibilitychange", () => document.hidden && setStale("the page was in the background"));
poll();
