// Draws the next step on bqplot's marks before the kernel has answered: see Canvas.preview. The
// kernel then sends the same values, which change nothing.

async function createPreview({ ahead, spots, marks }, manager) {
  const floats = (text) => Float32Array.from(text ? text.split(" ") : [], Number);
  const read = (value) => (typeof value === "string" ? floats(value) : (value.rows?.map(floats) ?? value));
  const each = (state, change) => Object.fromEntries(Object.entries(state).map(([name, value]) => [name, change(value, name)]));
  const pairs = await Promise.all(Object.entries(marks).map(async ([id, state]) => [await manager.get_model(id), each(state, read)]));
  let before = [];
  return {
    page: ahead,
    spots,
    draw() {
      before = pairs.map(([mark, state]) => [mark, each(state, (_, name) => mark.get(name))]);
      for (const [mark, state] of pairs) mark.set_state(state);
    },
    undo: () => before.forEach(([mark, state]) => mark.set_state(state)),
  };
}
