"""tripartition check"""

import json
from argparse import Namespace

from ..formats import read_answer
from ..oracle.checking import check
from .inputs import about, load
from .terminal import progress_line


def run(args: Namespace) -> int:
    K, _ = load(args)
    answer = read_answer(args.answer)
    with about(args.answer), progress_line() as progress:
        verdict = check(
            K, answer, canonical=args.canonical, tolerance=args.tolerance, progress=progress
        )
    if args.json:
        faults = [fault._asdict() for fault in verdict.faults]
        found = {"checked": verdict.checked, "faults": faults, "causes": verdict.causes}
        print(json.dumps({"ok": bool(verdict), **found}))
    else:
        print(verdict)
    return 0 if verdict else 1
