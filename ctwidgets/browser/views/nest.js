// A group of widgets as one widget (widgets/base.py).

import { nest } from "../parts/nesting.js";

export default function group(el, host) {
  nest(el, host.data.tree, ({ widget, text }, element) => {
    if (widget) host.showWidget(widget, element);
    else element.append(text);
  });
}
