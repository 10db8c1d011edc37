// The tour of a site (site/pages.py).

import { LocalModel } from "../browser/pages/local-model.js";
import { addressKeys, headerModel, showPage } from "../browser/pages/page.js";
import tour from "../views/tour/tour.js";
import { fill, quoted } from "./model/words.js";

export default function siteTour(root, data) {
  const last = data.tour.stops.length;
  const text = addressKeys().get("stop") ?? "1";
  const asked = /^\d+$/.test(text) ? Number(text) : 0;
  const stop = Math.min(Math.max(asked, 1), last);
  const remark = stop === asked ? "" : fill(data.noSuchStop, { last, text: quoted(text), stop });
  const model = new LocalModel({ tour: data.tour, stop, remark, where: data.header.where });
  showPage(root, data.layout, headerModel(data.header), { tour: [tour, model] });
}
