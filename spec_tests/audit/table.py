"""From the evidence of a run to a verdict for each claim, as text and as proofs_notes/AUDIT.md."""

import re
from pathlib import Path
from typing import NamedTuple

from ..paper.claims import PLACES

THEOREMS = Path(__file__).parents[2] / "proofs_notes" / "coq" / "Theorems.v"
KINDS = {"random": "random", "exhaustive": "exhaustive", "crosshair": "CrossHair"}

INTRODUCTION = """\
# Audit of the paper's claims

`make audit` writes this page from a run of the tests, and `make verify` fails if it is stale.
The [errata](ERRATA.md) have the refutations and the readings. For a refuted claim, the evidence
is for the correction, and a counterexample was found and pinned.

- **random**: Hypothesis, on complexes of these kinds.
- **exhaustive**: every simplicial complex on that many vertices, and every subcomplex of that
  grid of squares, under every order of the p-cells, one dimension at a time. `make soak` goes
  further. Statements that make random choices of their own do not count here.
- **CrossHair**: a contract on the code, confirmed over all paths up to this size.
- **examples**: how many tests pin a single case.
- **Coq**: theorems for every size, which `make proofs` checks. [What is trusted](TRUST.md) says
  what they leave out. "In part" means that they cover only some of the claim.

"""


class Evidence(NamedTuple):
    """What one test showed."""

    claims: list[str]
    kind: str  # "random", "exhaustive", "crosshair", "example" or "file"
    scope: str
    refuted: str | None
    failure: str | None
    reading: str | None = None


def about(claim, evidence):
    return [e for e in evidence if claim in e.claims]


def untested(evidence):
    tests = [e for e in evidence if e.kind != "crosshair"]
    return [f"the claim {claim} has no test" for claim in PLACES if not about(claim, tests)]


def verdict(evidence):
    if any(e.failure for e in evidence):
        return "FAILS"
    if any(e.refuted for e in evidence):
        return "refuted"
    if readings := sorted({e.reading for e in evidence if e.reading}):
        return f"holds under reading {', '.join(readings)}"
    return "holds" if evidence else "does not apply"


def scopes(kind, evidence):
    return sorted({e.scope for e in evidence if e.kind == kind and not e.failure})


def coq_theorems(claim):
    """The theorems under a comment (* claim: ID ... *), or (* part of claim: ID ... *)."""
    blocks = re.findall(r"((?:\(\* [a-z ]*claim: .*\n)+)Theorem (\w+)", THEOREMS.read_text("utf-8"))
    found = {"claim": [], "part of claim": []}
    for comments, theorem in blocks:
        for extent, ids in re.findall(r"\(\* (.*): (.*) \*\)", comments):
            assert PLACES.keys() >= set(ids.split()), f"{theorem} names an unknown claim"
            found[extent] += [theorem] * (claim in ids.split())
    return found["claim"], found["part of claim"]


def page(evidence):
    rows = [["claim", "place", "verdict", *KINDS.values(), "examples", "Coq"], ["---"] * 8]
    for claim, place in PLACES.items():
        own = about(claim, evidence)
        whole, part = (", ".join(f"`{name}`" for name in names) for names in coq_theorems(claim))
        coq = whole or (part and f"in part: {part}")
        kinds = (", ".join(scopes(kind, own)) for kind in KINDS)
        rows.append([claim, place, verdict(own), *kinds, len(scopes("example", own)) or "", coq])
    return INTRODUCTION + "".join(f"| {' | '.join(map(str, row))} |\n" for row in rows)


def text(evidence, ours, on_file):
    """Lines for a terminal. Coq speaks of our conditions, so it counts only if the run is ours."""
    rows, witnesses = [["claim", "place", "verdict", "evidence"]], []
    for claim, place in PLACES.items():
        own = about(claim, evidence)
        names = {**KINDS, "example": "examples", "file": "this complex"}
        kinds = [name for kind, name in names.items() if any(e.kind == kind for e in own)]
        whole, part = coq_theorems(claim) if ours else ([], [])
        kinds += ["Coq"] if whole else ["Coq in part"] if part else []
        rows.append([claim, place, verdict(own) if own or on_file else "no test", ", ".join(kinds)])
        found = [e.failure for e in own if e.failure] or [e.refuted for e in own if e.refuted]
        witnesses += [f"{claim}: {witness}" for witness in sorted(found, key=len)[:1]]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return ["", *lines, *[""] * bool(witnesses), *witnesses]
