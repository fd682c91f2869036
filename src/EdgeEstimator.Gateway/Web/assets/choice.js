// The values that are in the trend. Every panel can add one, and shows which they are.

const MOST_CHOSEN = 6;

const listeners = [];
let names = [];
let isClosed = false;

export const chosen = () => names;

export const onChoice = (listener) => listeners.push(listener);

/** For a page that has no trend. */
export function closeChoice() {
  isClosed = true;
}

export function setChosen(next) {
  if (isClosed) return;
  names = next.slice(-MOST_CHOSEN);
  for (const listener of listeners) listener();
}

export function choose(name) {
  if (!names.includes(name)) setChosen([...names, name]);
}

export const toggle = (name) =>
  setChosen(names.includes(name) ? names.filter((other) => other !== name) : [...names, name]);

/** Within the container, a click on an element with `data-tag` adds that value to the trend or takes it out. */
export function makeChoosable(container) {
  const toggleAt = ({ target }) => {
    const name = target.closest("[data-tag]")?.dataset.tag;
    if (name !== undefined) toggle(name);
  };
  container.addEventListener("click", toggleAt);
  container.addEventListener("keydown", (press) => {
    // A real button clicks by itself.
    if (!["Enter", " "].includes(press.key) || press.target.tagName === "BUTTON") return;
    press.preventDefault();
    toggleAt(press);
  });
}
