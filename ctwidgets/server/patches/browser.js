// The page's patches. Both concern anywidget, and have to run before it does.

// anywidget calls AbortSignal.any, which Safari has only from 17.4.
AbortSignal.any ??= (signals) => {
  const any = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) any.abort(signal.reason);
    signal.addEventListener("abort", () => any.abort(signal.reason), { signal: any.signal });
  }
  return any.signal;
};

// anywidget gives a widget's script two seconds to load, by AbortSignal.timeout, and after that drops every
// message to the widget. A busy phone can need longer. With any other limit this changes nothing.
{
  const timeout = AbortSignal.timeout.bind(AbortSignal);
  AbortSignal.timeout = (ms) => timeout(ms === 2000 ? 600_000 : ms);
}
