// What the reader has done in the tour. It outlasts a reload, and the tab, where the browser allows that.

const KEY = "ctwidgets tour 2"; // a change to what a stop keeps needs a new number

/** `stops` has the state of each stop that was touched, and `at` is the name of the last one visited. */
export function recall() {
  const blank = { at: null, stops: {} };
  try {
    return { ...blank, ...JSON.parse(localStorage.getItem(KEY)) };
  } catch {
    return blank;
  }
}

export function keep(memory) {
  try {
    localStorage.setItem(KEY, JSON.stringify(memory));
  } catch {
    // Without storage it lasts as long as the page.
  }
}
