// Jupyter marks a document as saved when a save ends, even if it has changed since that save
// began. With a save every two seconds, a student's last keystrokes would often be lost.

const waiting = setInterval(() => {
  const context = window.jupyterapp?.shell.currentWidget?.context;
  if (!context) return;
  clearInterval(waiting);
  let changed = false;
  context.model.contentChanged.connect(() => (changed = true));
  context.saveState.connect((_, state) => {
    if (state === "started") changed = false;
    if (state === "completed" && changed) context.model.dirty = true;
  });
}, 100);
