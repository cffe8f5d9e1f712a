"""Arguments that many tasks share."""

import pickle

import pytest

from igpprove.parallel.packing import Packed


@pytest.mark.parametrize("length", [3, 100_000])
def test_a_shared_argument_is_read_once(length):
    packed = Packed(list(range(length)))
    first, second = (pickle.loads(pickle.dumps((packed, k)))[0] for k in range(2))
    assert first.value == packed.value
    assert first.value is second.value
