// Small DOM helpers. Text only ever enters the page as text nodes.

const [WIDTH, HEIGHT] = [760, 400]; // Of a picture, in its own units.

const h = (tag, ...rest) => filled(document.createElement(tag), ...rest);
const svg = (tag, ...rest) => filled(document.createElementNS("http://www.w3.org/2000/svg", tag), ...rest);

function filled(node, attributes = {}, ...children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

/** Text as nodes. A rounded number becomes a button that shows its exact value. */
function rich(text) {
  return text.split(/\x1d(.*?\x1e.*?)\x1f/).map((part, index) => {
    if (index % 2 === 0) return part;
    const [short, exact] = part.split("\x1e");
    const onclick = ({ target }) => (target.textContent = target.textContent === short ? exact : short);
    return h("button", { class: "stsg-exact", title: `Exactly ${exact}`, onclick }, short);
  });
}

/** Refill a node only when its data has changed, so that focus and screen readers are left alone. */
function refill(node, data, build) {
  const key = JSON.stringify(data);
  if (node.filledWith !== key) node.replaceChildren(...build(data));
  node.filledWith = key;
}

/** Keep one child for each item. A child whose key stays is updated in place and keeps the focus. */
function reconcile(parent, items, keyOf, create, update) {
  const keys = new Set(items.map(keyOf));
  for (const node of [...parent.children]) if (!keys.has(node.key)) node.remove();
  const old = new Map([...parent.children].map((node) => [node.key, node]));
  let next = parent.firstElementChild;
  for (const item of items) {
    const node = old.get(keyOf(item)) ?? Object.assign(create(item), { key: keyOf(item) });
    if (node === next) next = next.nextElementSibling;
    else parent.insertBefore(node, next);
    update(node, item);
  }
}
