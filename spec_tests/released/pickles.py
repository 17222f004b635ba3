"""Objects as a release pickled them. Run it as `record` says, with the release as argument."""

import base64
import json
import pickle
import sys
from pathlib import Path

import tripartition as t

HERE = Path(__file__).parent


def used(parts):
    """Vectors are solved on demand, which adds to the state."""
    for j in range(len(parts.complex)):
        parts.chain(j), parts.cochain(j)
    return parts


def grown(**field):
    """A triangle's rim."""
    growing = t.Incremental(**field)
    for dim, facets in [(0, [0])] * 3 + [(1, [1, 2]), (1, [1, 3]), (1, [2, 3])]:
        growing.add(dim, facets)
    return growing


def objects(has_fields):
    K = t.from_simplices(["abc", "bd", "cd"])
    made = {
        "complex": K,
        "image": t.from_image([[0, 2], [3, 1]]),
        "matroid": t.Matroid(K, 1, "leftover"),
        "bars": t.bars(t.decompose(K)),
        "verdict": t.check(K, {"betti": [1, 0, 0]}),
    }
    for field in [{}, {"field": 3}] if has_fields else [{}]:
        P = field.get("field", 2)
        made[f"incremental {P}"] = grown(**field)
        for engine in "textbook", "sparse":
            made[f"decomposition {P} {engine}"] = used(t.decompose(K, engine, **field))
    return made


def opened(release):
    texts = json.loads((HERE / release / "pickles.json").read_text())
    return {name: pickle.loads(base64.b64decode(text)) for name, text in texts.items()}


if __name__ == "__main__":
    release = sys.argv[1]
    made = objects(has_fields=release != "cf12b71")
    texts = {name: base64.b64encode(pickle.dumps(x)).decode() for name, x in made.items()}
    (HERE / release / "pickles.json").write_text(json.dumps(texts, indent=0) + "\n")
