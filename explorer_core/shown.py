"""How the library's objects print, and how they display in a notebook."""

from __future__ import annotations

from importlib import import_module
from typing import Any


class Shown:
    """An object that prints as a short summary, and displays as a small table or picture."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        # `dataclass` writes a repr of every field, thousands of legs long, for a class with none of its own.
        if "__repr__" not in vars(cls):
            cls.__repr__ = Shown.__repr__  # type: ignore[method-assign]

    def __str__(self) -> str:
        return str(_notebook("outlines").outline_of(self).text)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {_notebook('outlines').outline_of(self).title}>"

    def _repr_html_(self) -> str:
        return str(_notebook("display").html_of(self))


def _notebook(module: str) -> Any:
    # By name, since those modules know every kind of object, and so lie above all of them.
    return import_module(f"explorer_core.notebook.{module}")
