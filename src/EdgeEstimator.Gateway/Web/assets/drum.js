// The drum's cross-section as a heat map in greys, with the wall drawn thicker than it is.
import { amount, byId, definitions, fill, mark, shape, withSigma } from "./text.js";

const BORE = 58;
const OUTSIDE = 108;

// A smaller spread is not stretched over the whole scale, or an even wall would look alarming.
const LEAST_SPREAD = 10;

const at = (radius, turns) => [radius * Math.sin(2 * Math.PI * turns), -radius * Math.cos(2 * Math.PI * turns)].map((part) => part.toFixed(1));
const grey = (share) => `hsl(210 3% ${Math.round(88 - 62 * share)}%)`;

function cells(wall, rings, shareOf) {
  const sections = wall.length / rings;
  const drawn = Math.max(sections, 2);
  const radius = (ring) => BORE + (OUTSIDE - BORE) * Math.min(1, Math.max(0, ring / (rings - 1)));
  return Array.from({ length: drawn * rings }, (_, node) => {
    const [section, ring] = [Math.floor(node / rings), node % rings];
    const [inner, outer, from, to] = [radius(ring - 0.5), radius(ring + 0.5), (section - 0.5) / drawn, (section + 0.5) / drawn];
    const colour = grey(shareOf(wall[node % wall.length]));
    const d = `M${at(inner, from)}L${at(outer, from)}A${outer} ${outer} 0 0 1 ${at(outer, to)}L${at(inner, to)}A${inner} ${inner} 0 0 0 ${at(inner, from)}`;
    return shape("path", { d, fill: colour, stroke: colour, "stroke-width": 0.6 });
  });
}

function heatMap(wall, rings) {
  const [coldest, hottest] = [Math.min(...wall), Math.max(...wall)];
  const spread = Math.max(hottest - coldest, LEAST_SPREAD);
  const low = (coldest + hottest - spread) / 2;
  return [
    ...cells(wall, rings, (temperature) => (temperature - low) / spread),
    ...Array.from({ length: 10 }, (_, k) => shape("rect", { x: -60 + 12 * k, y: 122, width: 12.4, height: 10, fill: grey(k / 9) })),
    shape("text", { x: -88, y: 131 }, `${low.toFixed(0)} °C`),
    shape("text", { x: 88, y: 131 }, `${(low + spread).toFixed(0)} °C`),
    shape("text", { x: 0, y: 149 }, "Circles are thermocouples. Not to scale."),
  ];
}

function contents(drum, { scan, level }) {
  const turns = Math.acos(Math.max(-0.999, Math.min(0.999, level / drum.radius))) / (2 * Math.PI);
  const water = `M${at(BORE, turns)}A${BORE} ${BORE} 0 ${turns < 0.25 ? 1 : 0} 1 ${at(BORE, -turns)}Z`;
  return [
    ...(drum.has_level ? [shape("path", { d: water, class: "water" })] : []),
    shape("text", { y: 22 }, "fluid"),
    shape("text", { y: 36 }, amount(scan.drum.fluid.value, 10, "°C")),
    ...[BORE, OUTSIDE].map((r) => shape("circle", { r, class: "outline" })),
    ...drum.thermocouples.flatMap(({ tag, angle, depth }) => {
      const [cx, cy] = at(BORE + depth * (OUTSIDE - BORE), angle / 360);
      const isFailed = !["good", "unchecked"].includes(scan.tags[tag].quality);
      const sensor = shape("circle", { cx, cy, r: isFailed ? 8 : 4, class: `sensor ${isFailed ? "failed" : ""}` });
      sensor.append(shape("title", {}, tag));
      return isFailed ? [sensor, shape("text", { x: cx, y: Number(cy) + 4, "font-weight": "bold" }, "!")] : [sensor];
    }),
  ];
}

function figures(drum) {
  const limited = (key, text) => (drum.alarms.includes(key) ? [text, " ", mark("urgent", "past limit")] : [text]);
  const margin = (name, key, unit, sigma) => (key in drum.margins ? [[name, amount(drum.margins[key], sigma, unit)]] : []);
  const known = (name, value, sigma, unit) => (value === null ? [] : [[name, amount(value, sigma, unit)]]);
  return definitions([
    ["Heating rate", ...limited("rate", withSigma(drum.rate, "K/min"))],
    ...known("Heating permitted", drum.permitted_heating, 1, "K/min"),
    ...known("Cooling permitted", drum.permitted_cooling, 1, "K/min"),
    ["Stress at the bore", ...limited("stress", withSigma(drum.stress, "MPa"))],
    ...margin("Stress margin", "stress", "MPa", 10),
    ["Across the wall", ...limited("delta", withSigma({ value: drum.delta, sigma: drum.sigma }, "K"))],
    ...margin("Margin across it", "delta", "K", 1),
    ...(drum.top_bottom.value === null ? [] : [["Top minus bottom", ...limited("top_bottom", withSigma(drum.top_bottom, "K"))]]),
    ...known("A limit at this rate in", drum.minutes_to_limit, 10, "min"),
  ]);
}

export function showDrum({ drum, remote }, state) {
  byId("drum").hidden = !drum;
  if (!drum) return;
  fill(byId("drum-figures"), figures(state.scan.drum));

  // The temperatures across the wall are not sent to the broker.
  if (remote) return;
  const wall = state.wall.length > 0 ? heatMap(state.wall, drum.rings) : [shape("text", { y: -78 }, "not known")];
  fill(byId("section"), [...wall, ...contents(drum, state)]);
}
