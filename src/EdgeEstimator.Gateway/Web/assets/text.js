// Every piece of text reaches the page as a text node, so a name can never become markup.

export const byId = (id) => document.getElementById(id);

export function element(name, className, ...children) {
  const made = document.createElement(name);
  made.className = className;
  made.append(...children);
  return made;
}

export function shape(name, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.textContent = text;
  return made;
}

export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Replaces the children only if they differ, so that selected text and a half-made click survive an update. */
export function fill(parent, children) {
  const isSame = children.length === parent.children.length && children.every((child, k) => child.isEqualNode(parent.children[k]));
  if (!isSame) parent.replaceChildren(...children);
}

export const definitions = (pairs) => pairs.flatMap(([term, ...value]) => [element("dt", "", term), element("dd", "", ...value)]);

export const mark = (severity, word) => element("span", `mark ${severity}`, word);

export const counted = (count, thing) => `${count} ${thing}${count === 1 ? "" : "s"}`;

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const clockTime = (iso) => new Date(iso).toLocaleTimeString([], { hourCycle: "h23" });

/** With the month in letters, since 1/5 is another day in another country. */
export const dayAndTime = (time) => new Date(time)
  .toLocaleString([], { month: "short", day: "numeric", hourCycle: "h23", hour: "2-digit", minute: "2-digit" });

/** To the second digit of its sigma. */
export function rounded(value, sigma) {
  if (!(sigma > 1e-9 * Math.abs(value)) || Math.abs(value) > 1e12) return `${Number(value.toPrecision(6))}`;
  return value.toFixed(Math.min(8, Math.max(0, 1 - Math.floor(Math.log10(sigma))))).replace(/^-(?=[0.]*$)/, "");
}

export const amount = (value, sigma, unit) => (value === null ? "—" : `${rounded(value, sigma)} ${unit ?? ""}`.trim());

/** A line can break only before the ±, so that no unit stands alone. */
export const withSigma = ({ value, sigma }, unit) => (value === null || sigma === null
  ? amount(value, 0, unit)
  : `${rounded(value, sigma)} ${`± ${amount(sigma, sigma, unit)}`.replaceAll(" ", "\u00a0")}`);

export async function get(path, seconds) {
  const address = new URL(path, location.origin + location.pathname);
  const answer = await fetch(address, { signal: AbortSignal.timeout(1000 * seconds) });
  if (!answer.ok) throw new Error(await answer.text(), { cause: answer.status });
  return answer;
}

export const getJson = async (path, seconds) => (await get(path, seconds)).json();
