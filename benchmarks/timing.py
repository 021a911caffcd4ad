"""Timing two things in turn, and the rows that report it."""

import gc
import multiprocessing
import resource
import time
from statistics import median


def side_by_side(*functions, repeats=7):
    """Each function's median seconds and last result. They take turns, to meet the same load."""
    times, results = [[] for _ in functions], [None] * len(functions)
    for _ in range(repeats):
        for n, function in enumerate(functions):
            results[n] = None
            gc.collect()
            started = time.perf_counter()
            results[n] = function()
            times[n].append(time.perf_counter() - started)
    return list(map(median, times)), results


def seconds(value):
    return f"{value:.3g} s" if value >= 1 else f"{value * 1000:.3g} ms"


def faster(what, ours, against, theirs, goal):
    ratio = theirs / ours
    met = "yes" if ratio >= goal else "**no**"
    shown = f"{ratio:,.{int(ratio < 10)}f}× faster"
    return what, seconds(ours), against, seconds(theirs), shown, f"{goal:,}×", met


def at_most(what, ours, against, theirs, goal, unit=seconds):
    ratio = ours / theirs
    met = "yes" if ratio <= goal else "**no**"
    return what, unit(ours), against, unit(theirs), f"{ratio:.2f}×", f"≤ {goal}×", met


def _child(pipe, memory, function, arguments):
    resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        pipe.send(function(*arguments))
    except MemoryError:
        pipe.send("out of memory")


def capped(function, *arguments, limit, memory):
    """The function's result from a fresh process, or a text that says which cap stopped it."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_child, args=(theirs, memory, function, arguments))
    process.start()
    theirs.close()
    try:
        return ours.recv() if ours.poll(limit) else "out of time"
    except EOFError:
        return "died"
    finally:
        process.kill()
        process.join()


def megabytes(size):
    return f"{size / 1e6:.0f} MB"
