import pytest

from explorer_core.errors import InputError
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_bytes
from explorer_core.schedule.times import iso_text
from tests.support import ROOT

SAMPLES = ROOT / "sample_instances" / "formats"
WEEK = "2026-01-05..2026-01-11"
SAMPLE_OPTIONS = {"made-up-bts.csv": {"carrier": "ZZ"}, "timetable.csv": {"dates": WEEK}}


def reading(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_bytes(data, "upload", ReadOptions(**options))


def read(content, **options):
    return reading(content, **options).instance


def sample(name, **options):
    return read((SAMPLES / name).read_bytes(), **{**SAMPLE_OPTIONS.get(name, {}), **options})


def refusal(content, **options):
    with pytest.raises(InputError) as caught:
        reading(content, **options)
    return caught.value


def ends(instance):
    return [(arc.origin, arc.destination) for arc in instance.arcs]


def times(schedule):
    return [(iso_text(leg.departure), leg.arrival - leg.departure) for leg in schedule.legs]


def says(sentences, words):
    return any(words in sentence for sentence in sentences)
