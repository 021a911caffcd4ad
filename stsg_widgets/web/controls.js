// The inputs that a scene asks for: see Control in scenes/kit/scene.py.

const UPLOAD_LIMIT = 9e6; // Jupyter drops a connection that sends 10 MB at once.

function copyFrom(area) {
  area.select();
  navigator.clipboard?.writeText(area.value).catch(() => {}); // It stays selected for Ctrl+C.
}

function createControl({ kind, action, label }, send) {
  if (kind === "button") return h("button", { onclick: () => send(action) }, label);
  if (kind === "toggle") {
    const onclick = ({ target }) => send(action, target.ariaPressed !== "true");
    return h("button", { onclick }, label);
  }
  if (kind === "upload") {
    const onchange = async ({ target }) => {
      const [file] = target.files;
      if (!file) return;
      if (file.size > UPLOAD_LIMIT) send(action, { name: file.name, data: null });
      else send(action, { name: file.name }, await file.arrayBuffer());
      target.value = "";
    };
    const input = h("input", { type: "file", hidden: "", "aria-label": label, onchange });
    return h("span", {}, h("button", { onclick: () => input.click() }, label), input);
  }
  if (kind === "source") {
    const area = h("textarea", { readonly: "", rows: 5, "aria-label": label });
    queueMicrotask(() => copyFrom(area));
    return h("label", { class: "stsg-wide" }, area);
  }
  let input;
  if (kind === "select") {
    input = h("select", { onchange: () => send(action, input.values[input.selectedIndex]) });
  } else {
    input = h("input", { type: "text", autocomplete: "off", spellcheck: "false" });
    const commit = () => {
      input.edited = false;
      send(action, input.value);
    };
    input.oninput = () => (input.edited = true);
    input.addEventListener("keydown", (event) => event.key === "Enter" && commit());
    if (kind === "text") input.onblur = () => input.edited && commit();
  }
  input.ariaLabel = label;
  const field = h("label", { class: `stsg-${kind}` }, h("span", {}, label), input);
  if (kind === "text" && label.length > 9) field.style.flexBasis = "100%";
  if (kind === "answer") field.append(h("button", { onclick: () => send(action, input.value) }, "Check"));
  return field;
}

function updateControl(node, { kind, value, options, enabled }) {
  const input = node.querySelector("select, input[type=text], textarea");
  if (kind === "button") node.ariaDisabled = String(!enabled);
  if (kind === "toggle") node.ariaPressed = String(Boolean(value));
  if (kind === "select") {
    refill(input, options, () => options.map(([text]) => h("option", {}, text)));
    input.values = options.map(([, option]) => option);
    input.selectedIndex = input.values.findIndex((option) => String(option) === String(value));
  } else if (input && !input.edited) input.value = value ?? "";
}

function showControls(parent, controls, send) {
  const keyOf = ({ kind, action, label }) => `${kind} ${action} ${label}`;
  reconcile(parent, controls, keyOf, (control) => createControl(control, send), updateControl);
}
