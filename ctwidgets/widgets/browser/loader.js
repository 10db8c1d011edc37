// Turns the library's files (library.py) into modules. They arrive as text, with no folder for a relative
// import to resolve against, so each gets a blob address, and imports are pointed at those.

const IMPORT = /^(import .*|\}) from "(\.[^"]+)";$/gm;

/** Add the styles and the glossary to the page. Gives a function that imports a script by its path. */
export async function install({ scripts, styles, glossary }) {
  document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));
  const addresses = new Map();
  const addressOf = (path) => {
    if (!addresses.has(path)) {
      const resolve = (relative) => new URL(relative, `file:///${path}`).pathname.slice(1);
      const text = scripts[path].replace(
        IMPORT,
        (_, names, from) => `${names} from "${addressOf(resolve(from))}";`,
      );
      addresses.set(path, URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
    }
    return addresses.get(path);
  };
  const load = (path) => import(addressOf(path));
  (await load("browser/terms.js")).learnTerms(glossary);
  return load;
}
