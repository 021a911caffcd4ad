// The box that shows while the host works on a request, with a button to cancel that.

const SILENT = "No answer yet. The kernel may be busy with a cell; if it has stopped, run the cells again.";

function createBusy(cancel) {
  const text = h("span");
  const button = h("button", { onclick }, "Cancel");
  const node = h("div", { class: "stsg-busy", hidden: "" }, h("progress", { "aria-label": "Working" }), text, button);
  let [timers, cancelled] = [[], false];

  function say(words) {
    node.hidden = false;
    text.textContent = cancelled ? "Cancelling…" : words;
  }

  function onclick() {
    if (node.hidden || cancelled) return;
    cancelled = true;
    say();
    cancel();
  }

  /** The host says what it is doing, so it is there. */
  function progress(words) {
    timers.forEach(clearTimeout);
    say(words || "Working…");
  }

  function stop() {
    timers.forEach(clearTimeout);
    [node.hidden, cancelled] = [true, false];
  }

  const start = () => (timers = [setTimeout(say, 700, "Working…"), setTimeout(say, 8000, SILENT)]);
  return { node, start, progress, stop, cancel: onclick };
}
