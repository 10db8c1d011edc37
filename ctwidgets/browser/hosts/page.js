// What all pages with no Python share.

import { nest } from "../parts/nesting.js";
import header from "../views/header.js";
import { LocalModel } from "./local-model.js";

/** The address's keys, written as loosely as the apps allow. Of a key that comes twice, the last counts. */
export function addressKeys() {
  const pairs = [...new URLSearchParams(location.search.replaceAll("&amp;", "&"))];
  return new Map(pairs.map(([key, value]) => [key.trim().toLowerCase(), value.trim()]));
}

export const isSet = (flag) => ["1", "true"].includes(flag?.toLowerCase());

/** `data` has the header's `app`, `apps`, `tagline` and `where`. */
export function headerModel(data) {
  return new LocalModel({ ...data, presents: isSet(addressKeys().get("present")), address: {} });
}

/** Fill `root`. `views` gives each name in `layout` its function and its model, and all get `session`. */
export function showPage(root, layout, headerModel, views, session) {
  const all = { header: [header, headerModel], ...views };
  nest(root, layout, ({ view }, element) => {
    const [draw, model] = all[view];
    draw(element, { ...model?.host, session });
  });
}
