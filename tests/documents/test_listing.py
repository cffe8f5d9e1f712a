"""The grouping of families by source."""

import pytest

from igpprove.documents.listing import FOUND_HERE, OTHERS, authors_of


@pytest.mark.parametrize(
    ("reference", "authors"),
    [
        ("K. Chen, Topics in group methods, 2011.", "Chen"),
        ("Gomory, An algorithm for the mixed integer problem, 1960.", "Gomory"),
        ("Dey, Richard, Li and Miller 2010.", "Dey, Richard, Li and Miller"),
        ("Conforti, Di Summa and Paat, in the compendium.", "Conforti, Di Summa and Paat"),
        ("Alves, de Carvalho and Rietz, 2016.", "Alves, de Carvalho and Rietz"),
        ("Found by `igpprove discover` from a function of Hildebrand.", FOUND_HERE),
        ("After Gomory 1960, Letchford and Lodi 2002.", OTHERS),
        ("", OTHERS),
    ],
)
def test_the_authors_are_the_names_that_a_reference_begins_with(reference, authors):
    assert authors_of(reference) == authors


def test_the_list_has_single_functions_under_their_authors(command):
    assert "Hildebrand Single functions: hildebrand_2_sided" in command("list").words
