"""Which format a file has. Four of them are lines of integers, and may be damaged."""

import math
import re

from ..errors import MAX_DIMENSION, InputError
from . import json, mesh, npy, phat
from .file import File
from .text import INTEGER, JSON_OBJECT, NUMBER, head

Table = list[list[str]]

SUFFIXES = {".json": "json", ".fsc": "gudhi", ".npy": "npy", ".simp": "simplices", ".phat": "phat"}
PACKED = (b"\x1f\x8b\x08", b"PK\x03\x04", b"\xfd7zXZ", b"BZh91AY")
FORMAT_COMMENT = re.compile(r"\s*# *format: *(simplices|gudhi|phat|perseus)\b", re.I | re.A)


def declared(file: File) -> str | None:
    """The format that a signature, a first line `# format: NAME` or the suffix states."""
    if file.data.startswith(npy.MAGIC):
        return "npy"
    if file.data.startswith(PACKED):
        raise InputError("this is a compressed file or an archive; unpack it first")
    if mesh.reader(file):
        return "mesh"
    if not file.is_binary and (comment := FORMAT_COMMENT.match(file.text)):
        return comment[1].lower()
    return SUFFIXES.get(file.suffix)


def guess(file: File) -> str:
    """The format that the content looks like. Two plausible readings are an error."""
    if file.is_binary:
        if file.data[6:8] not in (b"", b"\0", b"\0\0"):
            raise InputError(f"byte {file.data.find(0)}: a zero byte, in no known binary format")
        return "phat"
    if JSON_OBJECT.match(file.body) or json.is_list_of_lists(file):
        return "json"
    top = [re.findall(r'[^\s,;"]+', line[0]) for line in head(file.body)]
    top = [words for words in top if words]
    if not top or re.search(r"[(\[{]", "".join(word for words in top[:2] for word in words)):
        return "simplices"
    if top[0] == ["0"] and _is_phat(top):
        return "phat"
    table = [row.words for row in file.rows]
    if _is_perseus(table):
        return "perseus"
    if _is_gudhi(table):
        return "gudhi"
    if top[0] != ["0"] and top.count(["0"]) > 1 and _is_phat(top):
        return "phat"
    if _is_pair_file(table):
        raise InputError(
            "this may be a PHAT pair file, which is an answer and no complex, or a list of "
            "simplices; for the latter give --format simplices"
        )
    return "simplices"


def _either(format: str, what: str) -> InputError:
    return InputError(
        f"this may be {what} or a list of simplices; give --format {format} or --format simplices"
    )


def _repeats(table: Table) -> int:
    """How many lines hold a word twice, as no simplex does."""
    return sum(len(set(words)) < len(words) for words in table)


def _is_phat(table: Table) -> bool:
    """Each vertex of a PHAT file is the line 0, which a list of simplices has once at most."""
    vertices = table.count(["0"])
    try:
        phat.parse("\n".join(map(" ".join, table)))
    except InputError:
        unlike = sum((words[0] == "0") == (len(words) > 1) for words in table)
        return vertices > 1 and vertices - 1 + _repeats(table) >= unlike
    if vertices > 1 or _repeats(table):
        return True
    if len({words[0] for words in table if len(words) == 1}) == len(table):
        return False  # distinct vertices and nothing else
    raise _either("phat", "a PHAT matrix")


def _is_perseus(table: Table) -> bool:
    """A dimension alone on the first line, then numbers that are no list of vertices."""
    if len(table[0]) > 1 or not INTEGER.fullmatch(table[0][0]):
        return False
    alone = [words[0] for words in table if len(words) == 1]
    longer = [words for words in table if len(words) > 1]
    numbers = [word for word in alone if NUMBER.fullmatch(word)]
    if 2 * len(numbers) <= len(alone):
        return False
    unlike_vertices = len(numbers) - len(set(filter(str.isdigit, numbers)))
    d, increases = int(alone[0]), sorted(numbers, key=float) == alone
    if d > 0 and unlike_vertices > len(longer):
        return True
    fits = _fits_its_extents(table)
    if d < 1:  # no dimension, so only a long column in no order is doubtful
        doubtful = not longer and not increases and len(alone) > 8
    elif not longer:
        counts_up = alone == [str(d + k) for k in range(len(alone))]
        doubtful = fits or not (counts_up or (increases and d > 3))
    elif fits and d > 1 and (unlike_vertices or _repeats(longer)):
        return True
    else:
        doubtful = fits and d > 1 and not all(map(set(alone).issuperset, longer))
    if doubtful:
        raise _either("perseus", "a Perseus image" if fits else "a damaged Perseus image")
    return False


def _fits_its_extents(table: Table) -> bool:
    """As many values, or as many lines, as a Perseus header would call for."""
    d, *rest = (word for words in table for word in words)
    extents = rest[: int(d)]
    if not len(extents) == int(d) <= MAX_DIMENSION or not all(map(INTEGER.fullmatch, extents)):
        return False
    size = abs(math.prod(map(int, extents)))
    return size > 0 and len(extents) + size in (len(rest), len(table) - 1)


def _is_gudhi(table: Table) -> bool:
    """Most lines are a dimension p and p + 2 more words, and they are not plain simplices."""
    fitting = [words for words in table if words[0] == str(len(words) - 3)]
    if 2 * len(fitting) < len(table):
        return False
    if any(NUMBER.fullmatch(words[-1]) and not words[-1].isdigit() for words in fitting):
        return True
    listed = {words[1] for words in fitting if len(words) == 3}
    used = {vertex for words in fitting if len(words) > 3 for vertex in words[1:-1]}
    closed = 2 * len(used & listed) > len(used)
    evidence = _repeats(table) + closed
    if evidence == 1:
        raise _either("gudhi", "a GUDHI filtration")
    return evidence > 1


def _is_pair_file(table: Table) -> bool:
    """A count of two or more, then that many pairs, which share no cell."""
    count, *pairs = table
    if count != [str(len(pairs))] or len(pairs) < 2 or any(len(pair) != 2 for pair in pairs):
        return False
    return len({cell for pair in pairs for cell in pair if cell.isdigit()}) == 2 * len(pairs)
