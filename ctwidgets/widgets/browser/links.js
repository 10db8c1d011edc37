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

export function withTheme(query) {
  const theme = new URLSearchParams(location.search).get("theme");
  return [query, theme && `theme=${encodeURIComponent(theme)}`].filter(Boolean).join("&");
}

/** Point `link` at an app on this server. From JupyterLab it opens in a new tab. */
export function aim(link, where, app, query = "") {
  const search = withTheme(query);
  link.href = new URL(appPath(where, app) + (search && `?${search}`), baseUrl());
  if (!underVoila()) link.target = "_blank";
}

/** A link for somebody else: it outlives a Binder server, and leads each user of a Hub to their own. */
export function shareableUrl(where, app, query) {
  const path = `${appPath(where, app)}?${query}`;
  if (where.binder) return `${where.binder}?urlpath=${encodeURIComponent(path)}`;
  return new URL(where.hub ? `${where.hub}hub/user-redirect/${path}` : path, baseUrl()).href;
}
