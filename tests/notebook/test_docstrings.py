"""Every public name says what its arguments are. pytest runs the examples as doctests."""

import doctest
import inspect

import pytest

import explorer_core


@pytest.mark.parametrize("name", explorer_core.__all__)
def test_a_public_name_explains_each_argument_and_a_function_has_an_example(name):
    public = getattr(explorer_core, name)
    assert public.__doc__
    assert not public.__doc__.startswith(f"{name}("), "this is only the text that Python makes up"
    # A class may leave the fields that it inherits to its parent.
    told = " ".join(each.__doc__ or "" for each in getattr(public, "__mro__", [public]))
    arguments = () if public is explorer_core.SolverError else inspect.signature(public).parameters
    assert [argument for argument in arguments if f"`{argument}`" not in told] == []
    if inspect.isfunction(public):
        examples = doctest.DocTestParser().get_examples(public.__doc__)
        assert any(f"{name}(" in example.source for example in examples)
        assert any(example.want for example in examples)
