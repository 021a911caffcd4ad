// Connects the player to the steps stored in an exported page. "#lp/5" links to a step, and
// "#lp/5/overview" to that step at a coarser pace.

const packed = Uint8Array.from(atob(document.getElementById("steps").textContent), (c) => c.charCodeAt(0));
const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
const { parts, reasons, paces, stages } = await new Response(unpacked).json();
const steps = stages.flatMap((stage) => stage.steps.map((step) => Object.assign(step, { stage })));
const [coarsest, finest] = [paces[0][1], paces.at(-1)[1]];
const drawing = document.querySelector(".stsg-picture svg");
let [at, pace, beat] = [steps[0], coarsest, null]; // `beat` is the frame of an open Why?.

const stopsOf = (list) => list.filter((step) => step.paces.includes(pace));
const clamped = (list, place) => list[Math.min(Math.max(place, 0), list.length - 1)];
const placeIn = (stops) => stops.findLastIndex((stop) => stop.order <= at.order);
const opensSection = (stop, n, stops) => stop.stage !== stops[n - 1]?.stage || stop.section !== stops[n - 1].section;
steps.forEach((step, order) => (step.order = order));

function bar() {
  if (beat !== null) return { step: beat, count: reasons[at.reason].length, sections: [["Why?", 0]], why: true };
  const stops = stopsOf(at.stage.steps);
  return {
    step: placeIn(stops), between: !stops.includes(at), count: stops.length, end: at === steps.at(-1),
    sections: stops.flatMap((stop, n) => (opensSection(stop, n, stops) ? [[stop.section, n]] : [])),
    why: at.reason === null ? null : false,
  };
}

function show(reply_to) {
  const page = beat === null ? (pace === "overview" && at.summary) || at.page : reasons[at.reason][beat];
  const tabs = stages.map((stage) => ({ kind: "toggle", action: stage.name, label: stage.steps[0].page.title, value: stage === at.stage }));
  player.show({
    ...page, reply_to, tools: [],
    tabs: tabs.length > 1 ? tabs : [],
    menu: [{ kind: "button", action: "link", label: "Copy link to this step", enabled: true }],
    player: { ...bar(), pace, paces },
  });
  // The parts are SVG that export/svg.py wrote, with all text escaped.
  drawing.innerHTML = page.drawing.map((n) => parts[n]).join("");
  history.replaceState(null, "", `#${at.stage.name}/${at.number}${pace === finest ? "" : `/${pace}`}`);
}

function along(stops, by) {
  at = clamped(stops, placeIn(stops) + by + (by < 0 && !stops.includes(at)));
}

const handlers = {
  ...Object.fromEntries(stages.map((stage) => [stage.name, () => ([at, beat] = [stage.steps[0], null])])),
  move: (by) => along(stopsOf(steps), by),
  jump: (way) => along([...stopsOf(steps).filter(opensSection), steps.at(-1)], way),
  goto: (place) => (at = clamped(stopsOf(at.stage.steps), place)),
  pace: (name) => ([pace, beat] = [name, null]),
  why: () => (beat = at.reason === null ? null : 0),
  link: () => (navigator.clipboard ? navigator.clipboard.writeText(location.href) : prompt("The link to this step:", location.href)),
};
const inArgument = {
  move: (by) => (beat = reasons[at.reason][beat + by] ? beat + by : null),
  jump: (way) => inArgument.move(way),
  goto: (place) => (beat = Math.min(place, reasons[at.reason].length - 1)),
  why: () => (beat = null),
};

const player = createPlayer(document.getElementById("player"), () => drawing, ({ action, value, id }) =>
  queueMicrotask(() => {
    ((beat !== null && inArgument[action]) || handlers[action])(value);
    show(id);
  }));

function follow() {
  const [name, number, linkedPace] = location.hash.slice(1).split("/");
  const stage = stages.find((stage) => stage.name === name) ?? stages[0];
  at = stage.steps.findLast((step) => step.number <= number) ?? stage.steps[0];
  pace = paces.find(([, known]) => known === linkedPace)?.[1] ?? (number ? finest : coarsest);
  beat = null;
  show();
}
addEventListener("hashchange", follow);
follow();
