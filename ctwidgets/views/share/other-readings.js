// Under "Open file": the first rows of a table, and the choices that read the same file another way.

import { h } from "../../browser/parts/dom.js";

function menu(label, options, chosen, choose) {
  const all = options.map(([value, text]) => h("option", { value }, text));
  const select = h("select", { "aria-label": label, onchange: () => choose(select.value) }, ...all);
  select.value = chosen ?? "";
  return h("label", {}, label, select);
}

/** The first rows as they were read, with the two ends marked. */
function firstRows({ rows, has_header: hasHeader, ends, takes_later: takesLater }) {
  const [source, target] = ends ?? [];
  const role = (i) => (i === source ? "From" : i === target || (takesLater && i > target) ? "To" : "");
  const cell = (tag, text, i) => h(role(i) ? `${tag}.ct-end` : tag, { title: text }, text);
  const marks = h("tr.ct-marks", {}, ...rows[0].map((_, i) => cell("td", role(i), i)));
  const lines = rows.map((row, at) =>
    h("tr", {}, ...row.map((text, i) => cell(hasHeader && at === 0 ? "th" : "td", text, i))),
  );
  const table = h("table", {}, h("tbody", {}, ...(ends ? [marks] : []), ...lines));
  return h("div.ct-first-rows", { tabindex: 0, role: "group", "aria-label": "The first rows" }, table);
}

/** The switch for the header, and a menu for each end. */
function tableChoices(table, choose) {
  const box = h("input", { type: "checkbox", "aria-label": "The first row is a header" });
  box.checked = table.has_header;
  box.onchange = () => choose({ header: box.checked });
  const titles = table.rows[0].map((text, i) => [i, (table.has_header && text) || `column ${i + 1}`]);
  const chooseEnd = (end) => (value) => {
    const [old, column] = [table.ends ?? [0, 1], Number(value)];
    const other = old[1 - end] === column ? old[end] : old[1 - end]; // taking the other's column swaps them
    choose({ format: "", columns: end === 0 ? [column, other] : [other, column] });
  };
  const menus = ["From", "To"].map((label, end) => menu(label, titles, table.ends?.[end], chooseEnd(end)));
  return [h("label.ct-whole", {}, box, "The first row is a header"), ...(titles.length > 1 ? menus : [])];
}

/** `choose` is given the choices that have changed. A start has no `readers`. */
export function otherReadings(name, { readers, encodings }, table, choices, choose) {
  const automatic = (options) => [["", "automatic"], ...options];
  const formats = automatic(readers.map((key) => [key, key]));
  const chooseFormat = (format) => choose({ format, header: null, columns: null });
  return [
    h("span.ct-whole", {}, table ? `The first rows of ${name}:` : `Read ${name} another way:`),
    ...(table ? [firstRows(table), ...tableChoices(table, choose)] : []),
    ...(readers.length ? [menu("Read as", formats, choices.format, chooseFormat)] : []),
    menu("Encoding", automatic(encodings), choices.encoding, (encoding) => choose({ encoding })),
  ];
}
