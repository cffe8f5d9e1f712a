"""Measure the peer on every row. Each result is saved at once, so a long run can be resumed."""

import json
import sys
from pathlib import Path

from measuring import peer
from work import ROWS


def main(python, path):
    results = json.loads(path.read_text()) if path.exists() else {}
    for label, _, job, _ in ROWS:
        if label not in results:
            results[label] = peer(python, job)
            path.write_text(json.dumps(results, indent=1))
        print(label, results[label], flush=True)


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).absolute()), Path(sys.argv[2]))
