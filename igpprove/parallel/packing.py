"""Arguments that many tasks share. Each is pickled once, and a worker keeps the latest."""

import pickle
from functools import cached_property, lru_cache
from typing import Any, Generic, TypeVar

T = TypeVar("T")

_SMALL = 200_000  # bytes


class Packed(Generic[T]):
    """Neither the sender nor a task may change the value while this is in use."""

    def __init__(self, value: T) -> None:
        self.value = value

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps(self.value)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpacked, (self._pickled,)


_load_small, _load_large = lru_cache(256)(pickle.loads), lru_cache(1)(pickle.loads)


def _unpacked(pickled: bytes) -> Packed[Any]:
    return Packed((_load_small if len(pickled) < _SMALL else _load_large)(pickled))
