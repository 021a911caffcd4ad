// The player's bar: the buttons, the scrubber, the pace. See Track.data in scenes/kit/track.py.

const ICONS = {
  "First step": "M2 2h2v12H2zM14 2v12L5 8z",
  "Previous step": "M10 2l2 2-4 4 4 4-2 2-6-6z",
  Play: "M4 2l10 6-10 6z",
  Pause: "M3 2h4v12H3zM9 2h4v12H9z",
  "Next step": "M6 2L4 4l4 4-4 4 2 2 6-6z",
  "Last step": "M12 2h2v12h-2zM2 2v12l9-6z",
};
const PAUSES = { "½×": 4000, "1×": 2000, "2×": 1000, "4×": 500, "16×": 125 };
const MOST_TICKS = 60;

function createBar(commands, act) {
  const icon = (name) => svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
  const button = (name, onclick) => h("button", { "aria-label": name, title: name, onclick }, icon(name));
  const play = button("Play", commands[" "]);
  const why = h("button", { class: "stsg-why", title: "The argument that this step rests on (?)", onclick: commands["?"] }, "Why?");
  const scrubber = h("input", { type: "range", min: 0, "aria-label": "Step", oninput: () => act("goto", scrubber.valueAsNumber) });
  const [ticks, counter, menus] = ["ticks", "counter", "inputs"].map((name) => h("span", { class: `stsg-${name}` }));
  const speeds = Object.keys(PAUSES).map((name) => h("option", {}, name));
  const speed = Object.assign(h("select", { "aria-label": "Speed", title: "Speed" }, ...speeds), { value: "1×" });
  const node = h("div", { class: "stsg-bar" },
    h("span", { class: "stsg-buttons" },
      button("First step", commands.Home), button("Previous step", commands.PageUp), play,
      button("Next step", commands.PageDown), button("Last step", commands.End), why),
    h("span", { class: "stsg-place" }, h("span", { class: "stsg-scrubber" }, ticks, scrubber), counter),
    h("span", { class: "stsg-choices" }, menus, speed));

  function show(player, settled) {
    node.hidden = !player;
    if (!player) return;
    const { step, between, count, sections, pace, paces = [] } = player;
    scrubber.max = count - 1;
    if (settled) scrubber.value = step;
    counter.textContent = scrubber.ariaValueText = `${step + 1}${between ? "+" : ""} / ${count}`;
    why.ariaPressed = String(player.why === true);
    why.ariaDisabled = String(typeof player.why !== "boolean");
    refill(ticks, [sections, count], () => (sections.length > MOST_TICKS ? [] : sections.slice(1))
      .map(([title, first]) => h("i", { title, style: `left:${(100 * first) / (count - 1)}%` })));
    const value = sections.findLast(([, first]) => first <= step)[1];
    const jump = { kind: "select", action: "goto", label: "Jump to", value, options: sections };
    const pacing = { kind: "select", action: "pace", label: "Pace", value: pace, options: paces };
    showControls(menus, paces.length > 1 ? [jump, pacing] : [jump], act);
  }

  function showPlaying(on) {
    play.ariaLabel = play.title = on ? "Pause" : "Play";
    play.replaceChildren(icon(play.title));
  }

  return { node, show, showPlaying, pause: () => PAUSES[speed.value] };
}
