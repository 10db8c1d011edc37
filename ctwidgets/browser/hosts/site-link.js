// A site's state as the query of a link, with the keys of the apps (model/link.py).

import { isSet } from "./page.js";

const FOREIGN = /^(token|theme|template|_xsrf|redirects|voila-.*|utm_.*|fbclid|gclid)$/;
const NEED_PYTHON = ["network", "edits", "schedule", "faults"];
const SPEEDS = [0.1, 1000];

/** A key that is left out, and why. */
class Ignored extends Error {}

function expect(isFine, what, text) {
  if (!isFine) throw new Ignored(`it must be ${what}, not '${text.slice(0, 20)}'.`);
}

function whole(text, least) {
  expect(/^\d{1,15}$/.test(text) && Number(text) >= least, `a whole number from ${least}`, text);
  return Number(text);
}

function oneOf(text, names) {
  expect(names.includes(text.toLowerCase()), `one of ${names.join(", ")}`, text);
  return text.toLowerCase();
}

const flag = (text) => isSet(oneOf(text, ["0", "1", "false", "true"]));

/** For each key, in the order in which they apply, how it changes the wish or the view. */
function readers(site, wish) {
  const needsPython = (what) => {
    throw new Ignored(`${what} needs the app with Python.`);
  };
  return {
    ...Object.fromEntries(NEED_PYTHON.map((key) => [key, () => needsPython("it")])),
    k: (text) => ({ k: whole(text, 2) }),
    m: (text) => ({ m: whole(text, 1) }),
    n: (text) => ({ n: whole(text, 1) }),
    shape: (text) => ({ shape: oneOf(text, site.grid.shapes) }),
    seed: (text) => (whole(text, 0) ? needsPython("any seed but 0") : {}),
    hosts(text) {
      const hosts = text.replaceAll(",", ".");
      const figure = site.grid.figures.find(
        (each) => each.hosts === hosts && each.k === wish.k && each.m === wish.m,
      );
      if (figure) return { figure: figure.name, n: figure.n };
      wish.n = 1 + hosts.split(".").length * wish.k * wish.m;
      throw new Ignored("that tree needs the app with Python, so one of its size stands in for it.");
    },
    problem: (text) => ({ problem: oneOf(text.replace(/ization$/i, "isation"), site.grid.problems) }),
    start: (text) => ({ start: oneOf(text, ["random", "single", "equal", "typed"]) }),
    initial(text) {
      expect(/^[0-9a-f]+$/.test(text), "one digit for each automaton", text);
      return { start: "typed", typed: [...text].map((digit) => Number.parseInt(digit, 16)) };
    },
    palette: (text) => ({ palette: oneOf(text, site.palettes) }),
    t: (text) => ({ view: { t: whole(text, 0) } }),
    selected: (text) => ({ view: { selected: whole(text, 1) - 1 } }),
    speed(text) {
      const speed = /^\d*\.?\d+$/.test(text) ? Number(text) : 0;
      expect(speed >= SPEEDS[0] && speed <= SPEEDS[1], `from ${SPEEDS.join(" to ")} steps a second`, text);
      return { view: { speed } };
    },
    loop: (text) => ({ view: { loop: flag(text) } }),
    predict: (text) => ({ view: { predict: flag(text) } }),
    present: (text) => ({ presents: flag(text) }),
  };
}

/** The `wish` and the `view` that `keys` ask for, and `remarks` on whatever could not be followed. */
export function readLink(keys, site) {
  const [wish, view, remarks] = [{ ...site.usual }, {}, []];
  const known = readers(site, wish);
  for (const [key, read] of Object.entries(known).filter(([each]) => keys.has(each))) {
    try {
      const { view: ofView, ...ofWish } = read(keys.get(key));
      Object.assign(wish, ofWish);
      Object.assign(view, ofView);
    } catch (error) {
      if (!(error instanceof Ignored)) throw error;
      remarks.push(`The link’s ${key} was ignored: ${error.message}`);
    }
  }
  if (keys.has("initial") && wish.typed && (keys.get("start") ?? "typed").toLowerCase() !== "typed") {
    remarks.push("The link’s start was ignored, since its initial gives the values.");
  }
  if (!wish.typed && wish.start === "typed") wish.start = "random";
  const unknown = [...keys.keys()].filter((key) => !Object.hasOwn(known, key) && !FOREIGN.test(key));
  if (unknown.length) {
    const names = unknown.slice(0, 3).map((key) => `'${key.slice(0, 12)}'`);
    remarks.push(`The link has keys that mean nothing here, which were ignored: ${names.join(", ")}.`);
  }
  return { wish, view, remarks };
}

/** The query with those of `keys` that describe a run. Any other might hold a secret. */
export function appKeys(keys, site) {
  const known = readers(site, {});
  return String(
    new URLSearchParams([...keys].filter(([key]) => Object.hasOwn(known, key) && key !== "present")),
  );
}

/** The query that gives this run, here or in an app. Values that are the default are left out. */
export function writeLink({ point, wish, start, view }, usual) {
  const keys = point.hosts ? { k: point.k, m: point.m, hosts: point.hosts } : { n: point.n };
  const chosen = { ...wish, ...point };
  for (const name of [...(point.hosts ? [] : ["k", "m", "shape"]), "problem", "palette"]) {
    if (chosen[name] !== usual[name]) keys[name] = chosen[name];
  }
  if (wish.start === "typed" || (wish.start === "random" && wish.drawn)) keys.initial = start.join("");
  else if (wish.start !== usual.start) keys.start = wish.start;
  const { t, speed, loop, predict, selected } = view;
  const optional = { t, selected: selected !== null && selected + 1, speed, loop: +loop, predict: +predict };
  return String(
    new URLSearchParams([...Object.entries(keys), ...Object.entries(optional).filter(([, value]) => value)]),
  );
}
