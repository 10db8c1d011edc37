// The tour of a site (site/pages.py).

import tour from "../views/tour.js";
import { LocalModel } from "./local-model.js";
import { addressKeys, headerModel, showPage } from "./page.js";

export default function siteTour(root, data) {
  const last = data.tour.stops.length;
  const text = addressKeys().get("stop") ?? "1";
  const asked = /^\d+$/.test(text) ? Number(text) : 0;
  const stop = Math.min(Math.max(asked, 1), last);
  const remark =
    stop === asked
      ? ""
      : `The tour has the stops 1 to ${last}, so the link’s '${text.slice(0, 20)}' opens stop ${stop}.`;
  const model = new LocalModel({ tour: data.tour, stop, remark, where: data.header.where });
  showPage(root, data.layout, headerModel(data.header), { tour: [tour, model] });
}
