import pytest

from explorer_core import InputError
from explorer_core.formats.reading import read_bytes


def test_times_counted_in_minutes_do_not_become_a_digraph_unasked():
    with pytest.raises(InputError, match=r'"t0".*seems to hold times'):
        read_bytes(b"src,dst,t0,t1\nA,B,480,560\nB,A,620,700\n", "minutes.csv")


def test_other_numbers_beside_the_arcs_are_no_times():
    assert len(read_bytes(b"src,dst,x,y\nA,B,480,12\nB,A,620,700\n", "numbers.csv").instance.arcs) == 2
