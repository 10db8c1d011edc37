// The adapter between a view and whatever feeds it. A view is `function (element, context)`, and may return a
// function that cleans up. It sees only this:
//
//   context.data              plain data, as the view's Python declares it
//   context.watch(draw)       calls `draw` now, and whenever the data changes
//   context.requests          takes what a click asks for (requests.js)
//   context.onMessage(hear)   `hear(message, buffers)` gets whatever else its Python sends
//   context.session           for a view of a run: the network, the run and the clock (session.js)
//   context.publish, .onChange  in a widget alone: write to its traits, and hear of one at once

import { Requests } from "./requests.js";

/** A context for the data with these `names`. `model` is a widget's, or a stand-in (local-model.js). */
export function contextOf(model, names) {
  const data = {};
  for (const name of names) {
    Object.defineProperty(data, name, { get: () => model.get(name), enumerable: true });
  }
  return {
    data,
    requests: new Requests(model),
    onMessage: (hear) => model.on("msg:custom", hear),
    watch(draw) {
      let isDue = false; // one message may change several names, and is drawn once
      const drawSoon = () => {
        if (isDue) return;
        isDue = true;
        queueMicrotask(() => {
          isDue = false;
          draw();
        });
      };
      for (const name of names) model.on(`change:${name}`, drawSoon);
      draw();
    },
  };
}
