import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import timetable

from grundy_ref.pictures.tags import tags_of, width_of

SIMILAR = st.lists(st.sampled_from(["A", "a", "Ab", "I", "II", "2", "2040", "of", "北", "ß"]))


@given(st.lists(st.text("aB1 ,#é北\n", max_size=12) | SIMILAR.map(" ".join), max_size=15))
def test_every_vertex_has_a_short_tag_of_its_own(names):
    tags = tags_of(names)
    assert len(set(tags)) == len(names)
    assert all(tag.split() == [tag] and width_of(tag) <= 5 for tag in tags)


@pytest.mark.parametrize(
    ("names", "tags"),
    [
        (["1", "22", "a", "A"], ["1", "22", "a", "A"]),
        (["Computer Science I", "Cognitive Science I", "Art"], ["CmS1", "CgS1", "Art"]),
        (["Computer Science I", "Cognitive Science I"], ["Com", "Cog"]),
        (["MATH 2020 Linear Algebra II", "MATH 2010 Linear Algebra I"], ["2020", "2010"]),
        (["Fall 2020 Algebra II", "Fall 2020 Algebra I", "Fall 2020 Art"], ["Alg2", "Alg1", "Art"]),
        (["(0, 1)", "(1, 0)", "(1, 1)"], ["0.1", "1.0", "1.1"]),
        (["Macroeconomics", "Microeconomics", "Mac"], ["Macr", "Mic", "Mac"]),
        (["MATH101", "PHYS102"], ["M101", "P102"]),
        (["1", "1"], ["#1", "#2"]),
    ],
)
def test_a_tag_recalls_its_name(names, tags):
    assert tags_of(names) == tags


def test_a_timetable_needs_no_numbered_tags():
    assert "#" not in "".join(tags_of(list(timetable())))
