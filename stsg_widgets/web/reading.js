// The picture's name, and its content as tables on request: see reading.py.

function createReading() {
  const image = h("div", { class: "stsg-frame", role: "img" });
  const panel = h("div", { class: "stsg-tables", role: "group", "aria-label": "The picture as tables", tabindex: 0, hidden: "" });
  const button = h("button", { class: "stsg-reader", "aria-expanded": "false", title: "The picture's content as a table", onclick }, "Table");
  let tables = [];

  const table = ([caption, columns, rows]) => h("table", {},
    h("caption", {}, caption),
    h("thead", {}, h("tr", {}, ...columns.map((name) => h("th", { scope: "col" }, ...rich(name))))),
    h("tbody", {}, ...rows.map(([head, ...cells]) =>
      h("tr", {}, h("th", { scope: "row" }, ...rich(head)), ...cells.map((cell) => h("td", {}, ...rich(cell)))))));
  const fill = () => refill(panel, panel.hidden ? [] : tables, (shown) => shown.map(table));

  function onclick() {
    panel.hidden = !panel.hidden;
    button.ariaExpanded = String(!panel.hidden);
    fill();
    panel.scrollIntoView({ block: "nearest" });
  }

  function show(reading) {
    [image.ariaLabel, tables] = [reading.name, reading.tables];
    fill();
  }

  return { image, button, panel, show };
}
