"""The figures of docs/performance.md.

bench.py --page PAGE    measure everything but the peer, and rewrite the tables of PAGE
bench.py --peer PYTHON  measure the peer, which PYTHON has, and save its figures in peer.json
"""

import datetime
import json
import sys
import tempfile
from pathlib import Path

import tables
from measuring import HERE, peer
from work import ROWS

PEER = HERE / "peer.json"


def measure_peer(python):
    """Each row is saved as it comes, and a row of the same day is not run again."""
    today, saved = datetime.date.today().isoformat(), json.loads(PEER.read_text("utf-8"))
    rows = saved["rows"] if saved["measured"] == today else {}
    for label, job, _ in ROWS:
        if label not in rows:
            print(f"The peer is running {label}", flush=True)
            rows[label] = peer(str(python.absolute()), job)
            PEER.write_text(json.dumps({"measured": today, "rows": rows}, indent=1), "utf-8")


def rewrite(page):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        parts = {
            "peer": tables.against_peer(json.loads(PEER.read_text("utf-8"))),
            "hard": tables.hard_families(folder),
            "figures": tables.single_figures(folder),
            **tables.growth(folder),
        }
    text = page.read_text("utf-8")
    for key, part in (parts | {"hardware": tables.hardware()}).items():
        start, end = f"<!-- {key} -->", f"<!-- /{key} -->"
        text = f"{text[: text.index(start)]}{start}\n{part}\n{text[text.index(end) :]}"
    page.write_text(text, "utf-8")


def main(words):
    if words[:1] == ["--peer"]:
        measure_peer(Path(words[1]))
    elif words[:1] == ["--page"]:
        rewrite(Path(words[1]))
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
