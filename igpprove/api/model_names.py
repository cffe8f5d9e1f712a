"""The argument that names a model."""

from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.models import MODELS, Model


def model_named(name: object) -> Model:
    if isinstance(name, str) and name in MODELS:
        return MODELS[name]
    cure = f"Pass {' or '.join(map(repr, MODELS))}."
    raise InputError(f"{name!r} is not the name of a model", cure, Place("model"))
