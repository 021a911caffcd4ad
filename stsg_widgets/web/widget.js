// Connects the player to a kernel, through anywidget.

function render({ model, el }) {
  const findDrawing = () => el.closest(".stsg-grid")?.querySelector(":scope > .stsg-picture > svg");
  const player = createPlayer(el, findDrawing, (request, buffer) => model.send(request, undefined, buffer ? [buffer] : []));
  const show = () => {
    const [page, spots] = [model.get("page"), model.get("spots")];
    if (page.title === undefined) return player.send("wake");
    player.show(page, spots);
  };
  const onmessage = (message, buffers) => {
    if (message.ahead && model.widget_manager) createPreview(message, model.widget_manager).then(player.expect);
    if ("progress" in message) player.progress(message.progress);
    if (message.download && player.isWaitingFor(message.id)) {
      const href = URL.createObjectURL(new Blob(buffers));
      h("a", { href, download: message.download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    }
  };
  model.on("change:page", show);
  model.on("msg:custom", onmessage);
  show();
  return () => {
    model.off("change:page", show);
    model.off("msg:custom", onmessage);
    player.destroy();
  };
}

export default { render };
