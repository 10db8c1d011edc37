// The adapter between a view and its widget. A view is `function (element, host)`, and may return a
// function that cleans up. It never sees a widget's model, only this:
//
//   host.data              plain data, as the view's Python declares it
//   host.watch(draw)       calls `draw` now, and whenever the data changes
//   host.requests          takes what a click asks for (requests.js)
//   host.onMessage(hear)   `hear(message, buffers)` gets whatever else the host sends
//   host.onLoss(hear)      `hear(isLost)` learns when requests can no longer be answered, and when they can
//   host.shared            an object that all displays of this one view share
//   host.session           for a view of a run: the network, the run and the clock (session.js)
//   host.backdrop          for the raster: show(png, frame) draws the picture and the time axis

import { bqplotBackdrop } from "./bqplot-backdrop.js";
import { Requests } from "./requests.js";
import { Session } from "./session.js";

const RECONNECT_MS = 6000;
const sessions = new WeakMap(); // one for each feed, however many views it has

export async function widgetHost(model, shared) {
  const modelAt = (reference) => model.widget_manager.get_model(reference.replace("IPY_MODEL_", ""));
  await restoreHearing(await modelAt(model.get("_address")), await modelAt(model.get("_library")));
  const host = {
    ...dataHost(model),
    shared,
    onLoss: (hear) => watchKernel(model.widget_manager.kernel, hear),
  };
  if (model.get("feed")) {
    const feed = await modelAt(model.get("feed"));
    if (!sessions.has(feed)) sessions.set(feed, new Session(dataHost(feed)));
    host.session = sessions.get(feed);
    await host.session.ready;
  }
  if (model.get("backdrop")) {
    const parts = {};
    for (const [name, reference] of Object.entries(model.get("backdrop")))
      parts[name] = await modelAt(reference);
    host.backdrop = bqplotBackdrop(parts, () => host.session.redraw());
  }
  return host;
}

/**
 * If a busy device takes over two seconds to load a widget's script, anywidget still shows the widget, but
 * drops every later message to it. Such a `model` is given the handler of a `plain` one, and catches up.
 */
async function restoreHearing(model, plain) {
  try {
    await model._handle_comm_msg({ content: { data: {} } });
  } catch {
    model.comm?.on_msg(plain._handle_comm_msg.bind(model));
    model.comm?.send({ method: "request_state" }, {});
  }
}

function dataHost(model) {
  const names = model.get("_data_names");
  const data = {};
  for (const name of names)
    Object.defineProperty(data, name, { get: () => model.get(name), enumerable: true });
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

/** The kernel is lost when it has died, or has been out of reach for a while. */
function watchKernel(kernel, hear) {
  let [timer, isDead] = [null, false];
  kernel?.statusChanged.connect((_, status) => {
    isDead ||= ["dead", "restarting", "autorestarting"].includes(status);
    if (isDead) hear(true);
  });
  kernel?.connectionStatusChanged.connect((_, status) => {
    clearTimeout(timer);
    if (status !== "connected") timer = setTimeout(() => hear(true), RECONNECT_MS);
    else if (!isDead) hear(false);
  });
}
