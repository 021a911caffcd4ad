// Connects the player to a kernel, through anywidget.

function download(name, parts) {
  const href = URL.createObjectURL(new Blob(parts));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function render({ model, el }) {
  let permit = ""; // See Errand in widgets/errand.py.
  const findDrawing = () => el.closest(".stsg-grid")?.querySelector(":scope > .stsg-picture > svg:last-of-type"); // bqplot has a backdrop first.

  function transmit(request, buffer) {
    URL.revokeObjectURL(permit);
    permit = URL.createObjectURL(new Blob());
    kernel.send({ ...request, permit }, buffer ? [buffer] : []);
  }

  function cancel(id) {
    URL.revokeObjectURL(permit);
    model.send({ cancel: id });
  }

  /** With no kernel, the game that was being edited can still be taken along. */
  function rescue() {
    const { file, python } = model.get("edited");
    if (!file) return [];
    const source = h("textarea", { readonly: "", rows: 4, hidden: "", "aria-label": "The game as Python" }, python);
    const copy = () => {
      source.hidden = false;
      copyFrom(source);
    };
    return [h("button", { onclick: () => download("game.json", [file]) }, "Download"), h("button", { onclick: copy }, "Copy as Python"), source];
  }

  // The player names the picture. Its drawing would be read out as a row of unnamed images.
  const mute = () => el.parentNode?.querySelectorAll(":scope > .stsg-picture").forEach((node) => (node.ariaHidden = "true"));
  const siblings = new MutationObserver(mute);
  const attached = new ResizeObserver(() => el.parentNode && (mute(), siblings.observe(el.parentNode, { childList: true })));
  attached.observe(el);

  const player = createPlayer(el, findDrawing, transmit, cancel);
  const kernel = watchKernel(model, (text) => player.cutOff(text, rescue()));
  const show = () => {
    const [page, spots] = [model.get("page"), model.get("spots")];
    kernel.hear();
    if (page.title === undefined) return player.send("wake");
    player.show(page, spots);
  };
  const onmessage = (message, buffers) => {
    kernel.hear();
    if (message.ahead && model.widget_manager) createPreview(message, model.widget_manager).then(player.expect);
    if (!player.isWaitingFor(message.id)) return;
    if ("progress" in message) player.progress(message.progress);
    if (message.download) download(message.download, buffers);
  };
  model.on("change:page", show);
  model.on("msg:custom", onmessage);
  show();
  return () => {
    model.off("change:page", show);
    model.off("msg:custom", onmessage);
    siblings.disconnect();
    attached.disconnect();
    kernel.destroy();
    player.destroy();
  };
}

export default { render };
