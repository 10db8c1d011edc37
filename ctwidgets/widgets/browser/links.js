// Addresses of the apps, under Voila, JupyterLab, a Hub or Binder. `where` comes from hosting.py.

export const underVoila = () => location.pathname.includes("/voila/render/");

function baseUrl() {
  const config = JSON.parse(document.getElementById("jupyter-config-data")?.textContent ?? "{}");
  return new URL(config.baseUrl ?? "/", location.origin);
}

/** The path of an app from the server's root. */
function appPath(where, app) {
  const rest = location.pathname.slice(baseUrl().pathname.length);
  const open = rest.match(/(?:^voila\/render|\btree|^notebooks)\/(.*)/)?.[1] ?? "";
  const notebook = new URL(`${where.apps}${app}.ipynb`, `${location.origin}/${open}`);
  return `voila/render${notebook.pathname}`;
}

/** `query`, and those of `keys` that the address has now. They go along to another state or another app. */
export function withKeys(query, keys = ["theme", "present"]) {
  const now = new URLSearchParams(location.search);
  const kept = keys.filter((key) => now.has(key)).map((key) => `${key}=${encodeURIComponent(now.get(key))}`);
  return [query, ...kept].filter(Boolean).join("&");
}

/** Under Voila, write a key into the address, or take it out for null. */
export function setAddressKey(key, value) {
  if (!underVoila()) return;
  const url = new URL(location.href);
  if (value === null) url.searchParams.delete(key);
  else url.searchParams.set(key, value);
  history.replaceState(null, "", url);
}

/** Point `link` at an app on this server. From JupyterLab it opens in a new tab. */
export function aim(link, where, app, query = "") {
  const search = withKeys(query);
  link.href = new URL(appPath(where, app) + (search && `?${search}`), baseUrl());
  if (!underVoila()) link.target = "_blank";
}

/** A link for somebody else: it outlives a Binder server, and leads each user of a Hub to their own. */
export function shareableUrl(where, app, query) {
  const path = `${appPath(where, app)}?${query}`;
  if (where.binder) return `${where.binder}?urlpath=${encodeURIComponent(path)}`;
  return new URL(where.hub ? `${where.hub}hub/user-redirect/${path}` : path, baseUrl()).href;
}
