"""The index of the atlas: its ties, and the published families that an entry is or holds."""

import pytest

import igpprove
from igpprove import bundle
from igpprove.discovery.atlas.indexing import holders_of, ties_in
from igpprove.discovery.identifying.lookup import Atlas, identify
from igpprove.documents.atlas import atlas_page
from igpprove.formats.atlas_index import Holders
from igpprove.formats.outlines import checksum
from tests.conftest import family_of

ENTRIES = bundle.atlas_entries()


@pytest.fixture(scope="module")
def atlas():
    return Atlas(ENTRIES.values())


def test_the_index_is_up_to_date(atlas):
    index = bundle.atlas_index()
    published = {name for name, x in bundle.bundled_outlines().items() if x.is_published}
    assert index.holders.keys() == published, "run `make outlines`"
    assert index.ties.keys() == {name for name, x in ENTRIES.items() if x.pattern.ties}
    for name in list(index.ties)[::100]:
        assert ties_in(ENTRIES[name], atlas.known(name).given) == list(map(tuple, index.ties[name]))
    path = bundle.bundled()["drlm_backward_3_slope"]
    assert index.holders[path.stem] == holders_of(bundle.load(path), path.read_bytes(), atlas)


def test_ties_rule_out_only_families_that_lack_the_function(atlas):
    few = [x for x in ENTRIES.values() if x.pattern.pieces <= 10]
    plain, sharper = Atlas(few), Atlas(few, bundle.atlas_index().ties)
    for width in ("1/6", "1"):
        pi = igpprove.test("gj_2_slope", {"lambda_1": width}).function
        found = {x.known.name for x in identify(pi, plain.candidates(pi)).matches}
        assert found
        assert found <= set(sharper.fitting_names(pi)) < set(plain.fitting_names(pi))


@pytest.mark.parametrize(
    ("domain", "same", "others"), [([], ["atlas_2_1_1"], []), (["f > 1/2"], [], ["atlas_2_1_1"])]
)
def test_an_entry_only_holds_a_part_of_itself(atlas, domain, same, others):
    data = {"parameters": ["f"], "test_point": {"f": "2/3"}, "domain": domain}
    family = family_of(**data, breakpoints=[0, "f", 1], values=[0, 1, 0])
    assert holders_of(family, b"", atlas) == Holders(checksum(b""), same, others)


def test_the_list_names_the_published_families(command):
    published = {x["family"]: x["published"] for x in command("list", "--atlas", "--json").objects}
    assert published["atlas_2_1_1"][0] == "gmic"
    assert published["atlas_19_2_358"] == []
    assert "is drlm_backward_3_slope" in atlas_page([ENTRIES["atlas_7_1_2"]])
