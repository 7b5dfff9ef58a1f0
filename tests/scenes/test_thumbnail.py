from xml.etree import ElementTree

from explorer_core.samples import sample, sample_names
from explorer_core.scenes.thumbnail import thumbnail


def test_every_sample_has_a_small_picture():
    for name in sample_names():
        picture = thumbnail(sample(name))
        assert len(ElementTree.fromstring(picture)) >= 3, name
        assert len(picture) < 10_000, name


def test_a_digraphs_picture_has_its_arcs_bases_and_other_airports():
    shapes = [
        shape.tag.partition("}")[2]
        for shape in ElementTree.fromstring(thumbnail(sample("periodic-1-two-bases")))
    ]
    # The loop is a circle too.
    assert [shapes.count(tag) for tag in ("path", "rect", "circle")] == [7, 2, 5]
