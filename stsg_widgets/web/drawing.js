// The view of widgets/svg_canvas.py.

function render({ model, el }) {
  const drawing = svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}` });
  // The parts are SVG that export/svg.py wrote, with all text escaped.
  const draw = () => (drawing.innerHTML = model.get("parts").join(""));
  model.on("change:parts", draw);
  draw();
  el.append(drawing);
  return () => model.off("change:parts", draw);
}

export default { render };
