// Looks after the page's kernel where Voila does not. It runs before any of Voila's own scripts.

{
  const RECONNECT_SECONDS = 6;
  const config = () => JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}");
  const xsrf = () => document.cookie.match(/\b_xsrf=([^;]*)/)?.[1];
  const tell = (isLost) => dispatchEvent(new CustomEvent("ct-kernel", { detail: { isLost } }));
  let [kernel, isEnded, isDead, secondsAway] = [null, false, false, 0];

  // Without this cookie, the server refuses a first-time visitor's request to end the kernel (voila#1458).
  // It only has to match the token in that request.
  if (!xsrf()) {
    const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
    const token = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain http
    document.cookie = `_xsrf=${token}; path={{ resources.base_url | urlencode }}; SameSite=Lax`;
  }

  // Once connected, Voila ends the kernel on beforeunload. Phones often send only pagehide.
  const voilasKernel = () => window.jupyterapp?.widgetManager?.kernel;
  addEventListener("beforeunload", () => {
    isEnded ||= Boolean(voilasKernel());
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

  // The kernel is lost when it has died, or has been out of reach for a while.
  setInterval(() => {
    if (!kernel) {
      kernel = voilasKernel();
      kernel?.statusChanged.connect((_, status) => {
        isDead ||= ["dead", "restarting", "autorestarting"].includes(status);
      });
    }
    if (!kernel) return;
    secondsAway = kernel.connectionStatus === "connected" ? 0 : secondsAway + 1;
    tell(isDead || secondsAway > RECONNECT_SECONDS);
  }, 1000);
}
