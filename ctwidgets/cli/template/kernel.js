// Looks after the page's kernel where Voila does not. It runs before any of Voila's own scripts.

{
  const RECONNECT_MS = 6000;
  const config = () => JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}");
  const xsrf = () => document.cookie.match(/\b_xsrf=([^;]*)/)?.[1];
  const tell = (isLost) => dispatchEvent(new CustomEvent("ct-kernel", { detail: { isLost } }));
  let [isConnected, isEnded, isDead, timer] = [false, false, false, null];

  // Without this cookie, the server refuses a first-time visitor's request to end the kernel (voila#1458).
  // It only has to match the token in that request.
  if (!xsrf()) {
    const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
    const token = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain http
    document.cookie = `_xsrf=${token}; path={{ resources.base_url | urlencode }}; SameSite=Lax`;
  }

  // Once connected, Voila ends the kernel on beforeunload. Phones often send only pagehide.
  addEventListener("beforeunload", () => {
    isEnded ||= isConnected;
  });
  addEventListener("pagehide", () => {
    const { baseUrl, kernelId } = config();
    if (kernelId && !isEnded) {
      const form = new FormData();
      form.append("_xsrf", xsrf() ?? "");
      navigator.sendBeacon(`${baseUrl}voila/api/shutdown/${kernelId}`, form);
    }
    isEnded = true;
  });
  // The browser kept the page, but its kernel is gone. The address has the state.
  addEventListener("pageshow", () => isEnded && location.reload());

  // The kernel is lost when it has died, or has been out of reach for a while. Only its socket tells.
  window.WebSocket = class extends WebSocket {
    constructor(...given) {
      super(...given);
      isConnected = true;
      this.addEventListener("open", () => {
        clearTimeout(timer);
        timer = null;
        if (!isDead) tell(false);
      });
      this.addEventListener("close", () => {
        timer ??= setTimeout(() => tell(true), RECONNECT_MS);
      });
      this.addEventListener("message", ({ data }) => {
        if ((data.byteLength ?? data.length) > 1000) return;
        const text = typeof data === "string" ? data : new TextDecoder().decode(data);
        isDead ||= /"execution_state": ?"(dead|restarting)"/.test(text);
        if (isDead) tell(true);
      });
    }
  };

  // anywidget gives a widget's script two seconds to load, and after that drops every message to the widget.
  // A busy phone can need longer.
  const timeout = AbortSignal.timeout.bind(AbortSignal);
  AbortSignal.timeout = (ms) => timeout(ms === 2000 ? 600_000 : ms);
}
