"""The commands and their options. Each command is the module of its name."""

import argparse
import math

from ..formats import FORMATS
from ..oracle.diagrams import TOLERANCE
from ..oracle.fuzzing import EXAMPLES, KINDS, TIMEOUT

CELL = "a cell: its index (0 is the empty cell), or its label as printed, such as '[1 2]'"
CANONICAL = "accept only the canonical vectors, not every valid one"


def parser() -> argparse.ArgumentParser:
    root = argparse.ArgumentParser(
        prog="tripartition",
        description="Tri-partitions and canonical bases of an ordered complex, over GF(2).",
        epilog="Try: tripartition compute example:annulus. "
        "Exit 0: done, or the answer is right. 1: the answer is wrong. 2: bad input or usage.",
    )
    commands = root.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, does: str, reads: bool = True) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=does, description=does, allow_abbrev=False)
        if reads:
            _input_options(sub)
        return sub

    add = command("compute", "split the cells into tree, cotree and leftover").add_argument
    add("--json", action="store_true", help="print everything as JSON")
    add("--bases", choices=["leftover", "all"], help="print these cells' vectors in full")
    add("--cell", action="append", default=[], metavar="K", help=f"print the vectors of {CELL}")
    add("--engine", choices=["textbook", "sparse"], help="default: by the size of the input")

    add = command("check", "say whether another program's answer is right").add_argument
    add("answer", metavar="ANSWER", help="JSON or a PHAT pair file; - for standard input")
    add("--canonical", action="store_true", help=CANONICAL)
    add("--json", action="store_true", help="print the verdict as JSON")
    add("--tolerance", type=float, default=TOLERANCE, help="relative, for diagrams (%(default)g)")

    add = command("fuzz", "find the smallest input that a program fails on", False).add_argument
    add("--run", required=True, metavar="'COMMAND {}'", help="reads a PHAT file, prints an ANSWER")
    add("--seed", type=int, default=0, metavar="N", help="default: 0")
    add("--examples", type=int, default=EXAMPLES, metavar="N", help="random cases (%(default)s)")
    add("--out", default="fuzz-failure", metavar="DIR", help="for the failure (%(default)s)")
    add("--kind", action="append", choices=KINDS, help="only complexes of this kind; repeatable")
    add("--canonical", action="store_true", help=CANONICAL)
    add("--timeout", type=seconds, default=TIMEOUT, help="seconds for one input (%(default)g)")

    add = command("vectors", "write conformance cases with canonical answers", False).add_argument
    add("dir", metavar="DIR", help="the folder to write to")

    add = command("optimal", "find the lightest tree, cotree or leftover").add_argument
    add("--dim", type=int, required=True, metavar="P", help="the dimension of the cells")
    add("--part", choices=["tree", "cotree", "leftover"], required=True)
    add("--weights", required=True, help="a file with one number a line, for the P-cells in order")
    add("--json", action="store_true", help="print the cells, weight and order as JSON")

    add = command("plot", "draw a picture").add_argument
    add("-o", dest="out", required=True, metavar="OUT", help="a name that ends in .svg or .png")
    add("--what", choices=["partition", "cycles", "diagram", "matrices"], default="partition")
    add("--cell", metavar="K", help=f"for --what cycles, {CELL}; default: a leftover cell")
    return root


def _input_options(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("file", metavar="FILE", help="a file, - for standard input, or example:NAME")
    add = sub.add_argument_group("reading FILE").add_argument
    add("--format", type=str.lower, choices=FORMATS, help="default: detected")
    add("--strict", action="store_true", help="refuse missing, repeated and misplaced faces")
    add("--values-on", choices=["cubes", "vertices"], help="for an npy image (cubes)")
    add("--minus-one", choices=["value", "absent"], help="what -1 is in a Perseus file (value)")
    add("--weld", action="store_true", help="merge the coincident vertices of a mesh")


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)
