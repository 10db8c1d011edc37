// All that a widget itself carries. The first widget on a page loads the library (library.py) for all.

export default () => {
  const shared = {};
  return {
    async render({ model, el }) {
      const library = await model.widget_manager.get_model(model.get("_library").replace("IPY_MODEL_", ""));
      const files = library.get("files");
      const source = new Blob([files.scripts["browser/loader.js"]], { type: "text/javascript" });
      globalThis.ctwidgets ??= {};
      globalThis.ctwidgets[files.version] ??= import(URL.createObjectURL(source)).then(({ install }) =>
        install(files),
      );
      const load = await globalThis.ctwidgets[files.version];
      const [{ widgetHost }, view] = await Promise.all([
        load("browser/widget-host.js"),
        load(model.get("_script")),
      ]);
      return view.default(el, await widgetHost(model, shared));
    },
  };
};
