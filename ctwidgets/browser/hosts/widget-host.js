// The host of a view in a widget. Of a model it uses only what every anywidget host offers.

import { Session } from "../parts/session.js";
import { hostOf } from "./host.js";

const styled = new WeakSet();

/** `feed` is the cargo with the simulation's data, if the view has one. `outer` is anywidget's own host. */
export async function widgetHost(model, feed, outer) {
  const host = hostOf(model, model.get("_data_names"));
  host.showWidget = async (reference, el) => (await outer.getWidget(reference)).render({ el });
  if (feed) {
    await feed.arrived;
    feed.session ??= new Session(hostOf(feed, feed.traits));
    host.session = feed.session;
    await host.session.ready;
  }
  return host;
}

/** Some hosts put a widget in a shadow tree, which the page's styles do not reach. */
export function addStyles(el, styles) {
  const root = el.getRootNode();
  for (const place of [document.head, ...(root instanceof ShadowRoot ? [root] : [])]) {
    if (styled.has(place)) continue;
    styled.add(place);
    place.append(Object.assign(document.createElement("style"), { textContent: styles }));
  }
}
