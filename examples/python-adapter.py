"""Lets `regexact test262` and `regexact fuzz` test Python's `re`. docs/engines.md has the protocol.

    npx regexact fuzz --adapter "python3 python-adapter.py"

`re` has a dialect of its own, so expect many disagreements. Put your own matcher in `reply`.
"""

import json
import re
import sys
import warnings

FLAGS = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL}


def code_units(text: str) -> str:
    """Splits each surrogate pair, so that Python's positions count UTF-16 code units."""
    return "".join(map(chr, memoryview(text.encode("utf-16", "surrogatepass"))[2:].cast("H")))


def reply(search: dict) -> dict:
    flags = search["flags"]
    if "u" in flags or "v" in flags:
        return {"skip": "the flags u and v"}
    try:
        pattern = re.compile(code_units(search["source"]), re.ASCII | sum(FLAGS.get(flag, 0) for flag in flags))
    except (re.error, OverflowError):
        return {"invalid": True}
    find = pattern.match if "y" in flags else pattern.search
    found = find(code_units(search["input"]), search["lastIndex"])
    if found is None:
        return {"match": None}
    return {"match": [None if found.start(group) < 0 else found.span(group) for group in range(pattern.groups + 1)]}


warnings.simplefilter("ignore", FutureWarning)
for line in sys.stdin:
    print(json.dumps(reply(json.loads(line))), flush=True)
