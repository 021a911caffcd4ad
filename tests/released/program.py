"""A program written against release a7667c6. Never edit it.

That release printed output.txt, and saved the files in saved/. Run it in an empty folder.
"""

import json
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

import stsg_widgets as stsg
from stsg_widgets import Flow, Game, Target, examples, lemmas
from stsg_widgets.cli import main

boats = [Target("A", [0, 2, None], weights=3), Target("B", [9, 5, "1/3"], weights=[6, 6, 2])]
game = Game(length=12, speed=1, radius=1, patrols=1, targets=boats, continuous=False)
solution = stsg.solve(game)
print(game, solution.value, solution.attack, len(solution.sample(seed=1)))
print(lemmas.playable(game, solution.strategy), lemmas.loses_at_most(game, solution.strategy, 4))
for name in ("three_ferries", "staten_island", "two_safes", "very_long_line", "open_water"):
    print(name, stsg.trace(examples.by_name()[name], max_edges=10**5).solution.value)
print(examples.random_game("me"))

game = examples.three_ferries()
intervals = stsg.get_intervals(game)
print([part.points for part in intervals.result])
print([(s.round, s.cause, s.source, s.real, s.point, s.outcome) for s in intervals.steps[18:24]])
graphs = stsg.build_day_graphs(game, intervals.result).result
for graph in graphs:
    paying = [(s.target, s.weight, sum(map(s.paid_by, graph.edges()))) for s in graph.stakes]
    print(graph.round, graph.size, graph.edge_count, graph.feasible, paying)
lp = stsg.solve_lp(game, graphs)
print(lp.result.value, lp.result.last_resort, [(step.family, step.count) for step in lp.steps])
print("Minimize" in lp.result.lp_text(), "Minimize" in lp.result.lp_text(literal=True))
floats = [{edge: float(amount) for edge, amount in flow.items()} for flow in lp.result.flows]
flows = stsg.resolve_crosses(stsg.snap_flows(game, floats, tolerance=1e-6)).result
plans = stsg.extract_strategy(game, intervals.result, flows)
print(sum(step.probability for step in plans.steps), lemmas.loses_at_most(game, plans.result, 2))
crossed = Flow.from_snapshots({(1, 4): "1/2", (2, 3): "1/2"})
[swap] = stsg.resolve_crosses([crossed]).steps
print(swap.round, swap.column, swap.edges, swap.amount, swap.after, crossed.vertex_flows())
print(lemmas.no_crosses([crossed]).lemma, lemmas.same_protection(game, [[0, 13]] * 3).positions)

stage = stsg.IntervalsStage(game, quiz=False)
print(stage.run_until(lambda step: step.round == 2 and step.outcome == "duplicate").point)
print(stage.step, stage.current.kind, stage.score, repr(stage.error))
for make in (stsg.DayGraphStage, stsg.LPStage, stsg.ChainStage):
    (stage := make(game)).step = 4
    print(stage.current.kind, stage.current.round)
walkthrough, editor = stsg.Walkthrough(stsg.trace(game)), stsg.GameEditor(game)
walkthrough.tab, editor.game = 3, game.replace(patrols=1)
print(len(walkthrough.stages), editor.solution.value, len(stsg.PlayGame(game, seed=1).strategy))
lecture = stsg.Lecture([stsg.Slide("LP", game=game, stage="lp", steps=["solve", "jump"])])
lecture.step = 1
lecture.close()

report = stsg.check_phase("crosses", lambda flow: flow, games=20, seed="x", timeout=30)
print(report.ok, report.witness.lemma, report.game.patrols, stsg.check_answer(0.333, "1/3").ok)

Path("boats.csv").write_text("Target;Time;Position\nA;7:05;0\nA;7:10 AM;2,5\n")
print(stsg.load_game("boats.csv", length=5, speed=1, radius=1, patrols=1).targets)
stsg.save_game(examples.staten_island(), "harbour.json")
stsg.save_trace(stsg.trace(examples.open_water()), "open-water-run.json")
stsg.save_trace(stsg.trace(game), "ferries-run.json")
for file in ("a.svg", "a.png", "a.pdf", "a.html", "a.gif"):
    stsg.export(game, file, stage="lp", steps=[4])
    print(file, Path(file).stat().st_size > 1000)
stsg.export(solution, "plans.csv")
print(Path("plans.csv").read_text("utf-8-sig").splitlines()[0])
with redirect_stdout(StringIO()) as printed:
    status = main(["solve", "harbour.json", "--patrols", "3", "--method", "paper", "--json"])
answer = json.loads(printed.getvalue())
print(status, answer["value"], sorted(answer))
