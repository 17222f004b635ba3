"""The tables. Each function yields its heading, then its rows."""

from functools import partial

from tripartition.sparse import prefers_rows

from . import reduction
from .measure import calls, compute, lophat, phat_file, processes
from .shapes import CELLS, SHAPES
from .workloads import alpha, cube, image, rips

MOST_TIMES_LOPHAT = 2.5
MOST_MEGABYTES = 500

MAIN = {
    "alpha10k": partial(alpha, 10_000),
    "rips100": partial(rips, 100),
    "cube256": partial(cube, 256, 256),
}
TENFOLD = {
    "alpha100k": partial(alpha, 100_000),
    "rips215": partial(rips, 215),
    "cube810": partial(cube, 810, 810),
}
SMALL = {
    "alpha200": partial(alpha, 200),
    "rips31": partial(rips, 31),
    "cube36": partial(cube, 36, 36),
}


def whole(runs):
    """The whole process, beside lophat"""
    yield "workload", "cells", "`compute`", "lophat, rows", "lophat, columns", "ratio", "target"
    for name, build in MAIN.items():
        path, cells = phat_file(name, build)
        ours, *theirs = processes(runs, compute(path), lophat(path), lophat(path, "columns"))
        ratio = ours.seconds / min(theirs).seconds
        met = ratio <= MOST_TIMES_LOPHAT and ours.megabytes <= MOST_MEGABYTES
        yield name, f"{cells:,}", ours, *theirs, f"{ratio:.2f}", "met" if met else "MISSED"


def alone(runs):
    """The reduction alone, in seconds"""
    yield "workload", "direction", "sparse", "with certificate", "gudhi", "PHAT"
    for name, build in MAIN.items():
        K = build()
        by_rows = prefers_rows(K)
        *seconds, phat_columns, phat_rows = calls(
            runs,
            partial(reduction.uncertified, K, by_rows),
            partial(reduction.certified, K, by_rows),
            partial(reduction.gudhi_simplices, K)
            if K.kind == "simplicial"
            else partial(reduction.gudhi_image, image(256, 256)),
            partial(reduction.phat, K, by_rows=False),
            partial(reduction.phat, K, by_rows=True),
        )
        seconds.append(min(phat_columns, phat_rows))
        yield name, _direction(by_rows), *(f"{x:.3f}" for x in seconds)


def tenfold(runs):
    """Ten times the size"""
    yield "workload", "cells", "`compute`", "growth in cells", "time", "memory"
    for base, (name, build) in zip(MAIN.items(), TENFOLD.items(), strict=True):
        (small, few), (large, many) = phat_file(*base), phat_file(name, build)
        before, after = processes(runs, compute(small), compute(large))
        yield name, f"{many:,}", after, *_growth((few, *before), (many, *after))


def growth(runs):
    """Other shapes, at a quarter of the size and in full"""
    yield "shape", "cells", "`compute`", "growth in cells", "time", "memory"
    for name, build in SHAPES.items():
        (small, few), (large, many) = (
            phat_file(f"{name} {n}", partial(build, n)) for n in (CELLS[name] // 4, CELLS[name])
        )
        before, after = processes(runs, compute(small), compute(large))
        yield name, f"{many:,}", after, *_growth((few, *before), (many, *after))


def directions(runs):
    """The two directions on about 10,000 cells, with certificate, in seconds"""
    yield "shape", "columns", "rows", "chosen"
    for name, build in SHAPES.items():
        K = build(10_000)
        seconds = calls(runs, *(partial(reduction.certified, K, rows) for rows in (False, True)))
        yield name, *(f"{x:.3f}" for x in seconds), _direction(prefers_rows(K))


def textbook(runs):
    """The textbook engine, as a whole process"""
    yield "workload", "cells", "textbook", "sparse"
    for name, build in SMALL.items():
        path, cells = phat_file(name, build)
        commands = (compute(path, "--engine", engine) for engine in ("textbook", "sparse"))
        yield name, f"{cells:,}", *processes(runs, *commands)


def _direction(by_rows):
    return "rows" if by_rows else "columns"


def _growth(before, after):
    return [f"× {y / x:.1f}" for x, y in zip(before, after, strict=True)]
