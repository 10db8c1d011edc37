// The bar at the top of each app.

import { adopt, h, iconButton } from "./dom.js";
import { aim, underVoila, withTheme } from "./links.js";
import { Requests } from "./requests.js";

const RECONNECT_MS = 6000;
const KEPT = "#kept"; // the state is too long for the address, and waits in this tab's storage
const HALF_MOON = "M8 1a7 7 0 100 14A7 7 0 008 1zm0 1.5v11a5.5 5.5 0 010-11z";

/** Keep the address in step, so that reloading or going back gives the same state. */
function keepAddress(model) {
  let timer;
  const write = () => {
    const { query, fits } = model.get("_state");
    if (query === undefined) return;
    history.replaceState(null, "", `?${withTheme(fits ? query : "")}${fits ? "" : KEPT}`);
    if (!fits) sessionStorage.setItem(location.pathname, query);
  };
  if (location.hash === KEPT)
    new Requests(model).act("resume", sessionStorage.getItem(location.pathname) ?? "");
  model.on("change:_state", () => {
    clearTimeout(timer); // browsers limit how often the address may change
    timer = setTimeout(write, 250);
  });
}

function themeButton(changed) {
  const { dataset } = document.body;
  const url = new URL(location.href);
  if (!url.searchParams.has("theme") && matchMedia("(prefers-color-scheme: dark)").matches) {
    dataset.jpThemeLight = false;
  }
  return iconButton("Switch between light and dark", HALF_MOON, () => {
    const light = dataset.jpThemeLight === "false";
    const now = new URL(location.href);
    dataset.jpThemeLight = light;
    now.searchParams.set("theme", light ? "light" : "dark");
    history.replaceState(null, "", now);
    changed();
  });
}

/** A notice that shows when the kernel has died, or has been out of reach for a while. */
function lossNotice(model) {
  const notice = h("div.ct-lost", { role: "alert" });
  const kernel = model.widget_manager.kernel;
  let [timer, dead] = [null, false];
  const show = () => {
    const reload = h("button.ct-primary", { type: "button", onclick: () => location.reload() }, "Reload");
    notice.replaceChildren(
      "The kernel is lost, so the controls do nothing. Reload to go on from this state.",
      reload,
    );
  };
  kernel?.statusChanged.connect((_, status) => {
    dead ||= ["dead", "restarting", "autorestarting"].includes(status);
    if (dead) show();
  });
  kernel?.connectionStatusChanged.connect((_, status) => {
    clearTimeout(timer);
    if (status !== "connected") timer = setTimeout(show, RECONNECT_MS);
    else if (!dead) notice.replaceChildren();
  });
  return notice;
}

export default {
  render({ model, el }) {
    adopt(el, "ct-header");
    const [current, apps] = [model.get("_app"), model.get("_apps")];
    const links = apps.map(([name, title]) =>
      h("a", name === current ? { "aria-current": "page" } : {}, title),
    );
    const aimAll = () => {
      for (const [i, link] of links.entries()) aim(link, model.get("_where"), apps[i][0]);
    };
    aimAll();
    const tagline = apps.find(([name]) => name === current)[2];
    el.append(
      h("h1", {}, "ctwidgets"),
      h("span.ct-tagline", {}, tagline),
      h("nav", { "aria-label": "Apps" }, ...links),
    );
    if (!underVoila()) return;
    el.append(themeButton(aimAll), lossNotice(model));
    keepAddress(model);
  },
};
