import pytest

from explorer_core import InputError
from explorer_core.formats.native.links import pack_instance, unpack_instance
from explorer_core.samples import sample, sample_names

# Links are handed to students, so this one must open in every later release.
SAVED_LINK = (
    "eJxtyzsOgCAQRdG9vHoKvw0lK1BbYzF-Qwxi0I6wd7EwWNC9yZnrsBqr-YbICbs6Zgici1VmVhMIG2vNEBVh5Gu5IH"
    "pIDAS203s4qDfgLLyu1uiwZZi3CaOBp8_z6M3n7c-L6G2qLxN99_Mqepfq60Qv4Qf_APhARc0"
)


@pytest.mark.parametrize("name", sample_names())
def test_a_link_carries_the_whole_instance(name):
    assert unpack_instance(pack_instance(sample(name))) == sample(name)


def test_a_saved_link_still_opens():
    instance = unpack_instance(SAVED_LINK)
    assert (instance.gamma, instance.bases, len(instance.arcs)) == (4, ("B",), 6)


@pytest.mark.parametrize("damaged", ["", "é", "a", SAVED_LINK[:-9], SAVED_LINK[3:]])
def test_a_damaged_link_is_refused(damaged):
    with pytest.raises(InputError, match="damaged"):
        unpack_instance(damaged)
