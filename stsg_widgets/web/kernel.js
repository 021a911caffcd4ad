// Tells a kernel that is gone from one that is only busy. Time alone proves nothing, so this goes
// by what the host knows of its kernel, and by a request that was handled with no reply.

const GONE = "The kernel has stopped or restarted, so this picture can no longer change. Run the cells again, from the top.";
const CUT_OFF = "The connection to the kernel is lost. This picture goes on when it is back; if the server has stopped, start it and run the cells again.";
const GRACE_MS = 3000; // A connection often comes back at once, and a reply takes a moment to be read.

/** `tell` gets the message to show, and "" when all is well again. */
function watchKernel(model, tell) {
  const kernel = model.widget_manager?.kernel; // Only JupyterLab and its kin have this.
  let [said, dead, timer, heard, whole] = ["", false, 0, 0, null];

  function say(text) {
    if (!dead && text !== said) tell((said = text));
  }

  function die() {
    say(GONE);
    dead = true;
  }

  function onconnection(_, status) {
    if (status === "connected") {
      timer = void clearTimeout(timer);
      say("");
    } else timer ||= setTimeout(() => say(CUT_OFF), GRACE_MS);
  }

  const onstatus = (_, status) => /restarting|dead/.test(status) && die();
  const signals = [[kernel?.statusChanged, onstatus], [kernel?.connectionStatusChanged, onconnection], [kernel?.disposed, die]];
  for (const [signal, slot] of signals) signal?.connect(slot);
  // A model that was stored in a notebook or a web page has no comm.
  model.widget_manager?.get_model(model.get("own_id"))?.then((found) => {
    whole = found;
    if (whole.comm_live === false) die();
  }, () => {});

  function send(request, buffers) {
    const before = heard;
    const status = ({ content }) => content.execution_state === "idle" && setTimeout(() => heard === before && say(GONE), GRACE_MS);
    try {
      if (whole?.comm_live === false) die();
      else model.send(request, { iopub: { status } }, buffers);
    } catch {
      die(); // The comm was closed with its kernel.
    }
  }

  /** Call this for anything that comes from the kernel. */
  function hear() {
    heard += 1;
    if (said === GONE) say("");
  }

  function destroy() {
    clearTimeout(timer);
    for (const [signal, slot] of signals) signal?.disconnect(slot);
  }

  return { send, hear, destroy };
}
