"""A certificate in two parts, one of which has other parameters."""

from dataclasses import replace
from typing import Any, NamedTuple

from igpprove.formats.certificates.reading import SavedCertificate, read_certificate
from igpprove.formats.plain_family import read_conditions, read_definitions
from igpprove.formats.proofs import Json, ProofDecoder
from igpprove.formats.searches import read_family
from igpprove.formats.strict import entry, typed
from igpprove.formats.values import ValueReader
from igpprove.reading.family import Family
from igpprove.trusted.checker.certificate import Certificate, Proofs
from igpprove.trusted.checker.coordinates import Coordinates, inside_source, outside_source
from igpprove.trusted.errors import InputError, Rejected, at
from igpprove.trusted.family.source import Source
from igpprove.trusted.family.syntax import write

_POINTS = ("counterexample", "beyond", "undefined")


class SavedParts(NamedTuple):
    family: Family
    change: Coordinates
    proofs: Proofs
    parts: dict[str, tuple[SavedCertificate, Json]]  # outside and inside, each as a document too


def write_coordinates(change: Coordinates) -> Json:
    return {
        "names": dict(change.names),
        "let": {name: write(x) for name, x in change.let.items()},
        "old": {name: write(x) for name, x in change.old.items()},
        "inside": list(map(write, change.inside)),
        "outside": list(map(write, change.outside)),
        "constructible": list(map(str, change.constructible)),
    }


def _read_coordinates(family: Family, data: Any) -> Coordinates:
    return Coordinates(
        {old: typed(new, str) for old, new in entry(data, "names", dict).items()},
        read_definitions(entry(data, "let")),
        read_definitions(entry(data, "old")),
        read_conditions(entry(data, "inside")),
        read_conditions(entry(data, "outside")),
        ValueReader(family.ring).conjunction(entry(data, "constructible")),
    )


def _derived(family: Family, source: Source) -> Family:
    """Within the limits on formulas, which the checker does not have."""
    try:
        derived = Family(source, family.fixed)
        _ = derived.constructible, derived.claims
    except InputError as error:
        raise Rejected(error.cause) from error
    if derived.varies or derived.roots:
        raise Rejected("it has cases or roots")
    return derived


def read_parts(document: Json) -> SavedParts:
    family = read_family(document)
    with at("coordinates"):
        source, change = family.source, _read_coordinates(family, entry(document, "coordinates"))
        domain = (*source.domain, *change.inside)
        places = {"domain": source.places[""], **source.places}
        _derived(
            family, replace(source, let={**source.let, **change.let}, domain=domain, places=places)
        )
        families = {
            "outside": _derived(family, outside_source(source, change)),
            "inside": _derived(family, inside_source(source, change)),
        }
    parts, shared = {}, {key: entry(document, key) for key in ("format", "level")}
    for name, derived in families.items():
        with at(name):
            part = entry(document, name, dict) | shared
            parts[name] = read_certificate(part, derived), part
    proofs = ProofDecoder(family.ring, document).sets(entry(document, "sets"))
    return SavedParts(family, change, proofs, parts)


def _comparable(family: Family, theorem: Any) -> list[Any]:
    """An algebraic number has many spellings."""
    values, claims = ValueReader(family.ring), []
    for claim in entry(theorem, "claims", list):
        points = {key: values.optional_point(entry(claim, key)) for key in _POINTS}
        claims.append(claim | {key: x and x.coordinates for key, x in points.items()})
    keys = ("complete", "rational_only", "regions", "irrational")
    return [claims, *(entry(theorem, key) for key in keys)]


def check_repeated(family: Family, document: Json, proved: Json) -> None:
    """The `theorem` of the whole only repeats what follows from the parts."""
    with at("theorem"):
        if _comparable(family, entry(document, "theorem")) != _comparable(family, proved):
            raise Rejected("it is not the one that its parts prove")


def stated_whole(family: Family, document: Json) -> Certificate:
    """What the whole says, without its parts: one root for each term, none of them decided."""
    terms = entry(entry(entry(document, "theorem"), "regions"), "constructible", list)
    node: Json = {
        "point": None,
        "walls": [],
        "verdict": "undecided",
        "witness": None,
        "inside": None,
    }
    node |= {"dimension": None, "obstacle": ""}
    roots = [{"region": term, "node": k} for k, term in enumerate(terms)]
    # Format 2 has no proofs and no wording.
    bare = document | {"format": 2, "roots": roots, "nodes": [node] * len(roots)}
    return read_certificate(bare, family).certificate
