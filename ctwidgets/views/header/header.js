// The bar at the top of each app.

import { adopt, h, iconButton } from "../../browser/parts/dom.js";
import { aim, ownsPage, replaceAddress, setAddressKey, withKeys } from "../../browser/parts/links.js";
import { recall } from "../../browser/parts/tour-memory.js";

const KEPT = "#kept"; // the state is too long for the address, and waits in this tab's storage
const TWINS = ["explorer", "lab"]; // each opens with the network that was chosen in the other
const HALF_MOON = "M8 1a7 7 0 100 14A7 7 0 008 1zm0 1.5v11a5.5 5.5 0 010-11z";

/** Keep the address in step, so that reloading or going back gives the same state. */
function keepAddress(context) {
  let timer;
  const write = () => {
    const { query, fits } = context.data.address;
    if (query === undefined) return;
    replaceAddress(`?${withKeys(fits ? query : "")}${fits ? "" : KEPT}`);
    if (!fits) sessionStorage.setItem(location.pathname, query);
  };
  if (location.hash === KEPT && !context.data.where.pages)
    context.requests.act("resume", sessionStorage.getItem(location.pathname) ?? "");
  const opening = context.data.address;
  context.watch(() => {
    if (context.data.address === opening) return; // the link stays as it came, until something changes
    clearTimeout(timer); // browsers limit how often the address may change
    timer = setTimeout(write, 250);
  });
}

function themeButton(changed) {
  const { dataset } = document.body;
  const url = new URL(location.href);
  const theme = url.searchParams.get("theme");
  if (theme === "dark" || (!theme && matchMedia("(prefers-color-scheme: dark)").matches)) {
    dataset.jpThemeLight = false;
  }
  return iconButton("Switch between light and dark", HALF_MOON, () => {
    const light = dataset.jpThemeLight === "false";
    dataset.jpThemeLight = light;
    setAddressKey("theme", light ? "light" : "dark");
    changed();
  });
}

/** Switches the whole page to the form for a projector (present.css), and back. */
function presentButton(el, isPresenting, changed) {
  const button = h("button.ct-present", { type: "button" });
  const show = () => {
    button.textContent = isPresenting ? "Stop presenting" : "Present";
    const page = el.closest(".ct-page");
    if (page) page.toggleAttribute("data-present", isPresenting);
    else requestAnimationFrame(show); // the header is drawn before it is put on its page
  };
  button.addEventListener("click", () => {
    isPresenting = !isPresenting;
    setAddressKey("present", isPresenting ? 1 : null);
    show();
    changed();
  });
  show();
  return button;
}

/** A notice for when the kernel is lost. Voila's page tells of that (server/template/kernel.js). */
function lossNotice() {
  const notice = h("div.ct-lost", { role: "alert" });
  const reload = h("button.ct-primary", { type: "button", onclick: () => location.reload() }, "Reload");
  const words = "The kernel is lost, so the controls do nothing. Reload to go on from this state.";
  addEventListener("ct-kernel", ({ detail: { isLost } }) => {
    if (isLost !== notice.hasChildNodes()) notice.replaceChildren(...(isLost ? [words, reload] : []));
  });
  return notice;
}

/** A reader who comes from the tour is told first what its words have become. */
function invite(link) {
  if (!recall().at) return ["New here? ", link, ": it needs only odd and even."];
  return [link, " again. Here a player is an automaton, a card is its value, and white is 1."];
}

export default function header(el, context) {
  adopt(el, "ct-header");
  const [current, apps] = [context.data.app, context.data.apps];
  const links = apps.map(([name, title]) =>
    h("a", name === current ? { "aria-current": "page" } : {}, title),
  );
  const invitation = h("a.ct-invitation", {}, "Take the tour");
  const aimAll = () => {
    aim(invitation, context.data.where, "tour");
    for (const [i, [name]] of apps.entries()) {
      const isTwin = name !== current && TWINS.includes(name) && TWINS.includes(current);
      aim(links[i], context.data.where, name, isTwin ? context.data.address.forTwin : "");
    }
  };
  context.watch(aimAll);
  const { tagline } = context.data;
  const invites = !tagline && !invitation.hidden;
  el.append(
    h("h1", {}, "ctwidgets"),
    h("span.ct-tagline", {}, ...(invites ? invite(invitation) : [tagline])),
    ...(links.length ? [h("nav", { "aria-label": "Apps" }, ...links)] : []),
    presentButton(el, context.data.presents, aimAll),
  );
  if (!ownsPage()) return;
  el.append(themeButton(aimAll), lossNotice());
  keepAddress(context);
}
