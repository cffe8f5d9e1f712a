"""Certificates as files. docs/certificates.md specifies the format."""

import json
from typing import Any

from igpprove.checker.storage import write_point, write_search
from igpprove.reading.loading import parse_saved
from igpprove.theorem.theorem import Theorem

FORMAT = 1
KIND = "igpprove certificate"


def parse_certificate(content: bytes, file: str) -> dict[str, Any]:
    return parse_saved(content, file, KIND, FORMAT)


def write_certificate(theorem: Theorem) -> str:
    claims = [
        {
            "name": judgement.name,
            "status": judgement.status,
            "counterexample": write_point(judgement.refuted_at),
            "necessary": judgement.necessary,
            "beyond": write_point(judgement.beyond),
            "rational_only": judgement.rational_only,
        }
        for judgement in theorem.claims
    ]
    stated = {
        "complete": theorem.complete,
        "rational_only": theorem.rational_only,
        "regions": theorem.regions,
        "claims": claims,
    }
    search = write_search(theorem.family, theorem.tree)
    nodes = ",\n".join(f"  {json.dumps(node)}" for node in search.pop("nodes"))
    head = json.dumps({"kind": KIND, "format": FORMAT, **search, "theorem": stated}, indent=1)
    # One node to a line keeps the file short and its differences readable.
    return f'{head[:-2]},\n "nodes": [\n{nodes}\n ]\n}}\n'
