"""A slip that no longer fits the code would drop out of `make mutants` unseen."""

import ast

import pytest

from tests.mutants import TRUSTED, Switching
from tests.mutations import MUTATIONS


@pytest.mark.parametrize("file", MUTATIONS)
def test_each_slip_fits_the_code(file):
    switching = Switching(file, [])
    switching.visit(ast.parse((TRUSTED / file).read_text("utf-8")))
    assert not switching.unused
