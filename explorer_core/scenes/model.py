"""A scene: everything the player needs, as plain data. `web/scene-types.js` mirrors it.

Ids are unique across a whole scene. All text is plain text. Coordinates are in any unit, with y
growing downwards: the player fits each panel to its box.
"""

from __future__ import annotations

from typing import Literal

import msgspec

from explorer_core.glossary import terms_in
from explorer_core.instance_base import Point

# A number picks from the colour-blind-safe series, wrapping round; a name is a role in the theme.
Colour = int | Literal["ink", "muted", "accent", "good", "warn", "bad"]
Shape = Literal["circle", "base", "diamond", "triangle", "dot", "box"]
Dash = Literal["solid", "dashed", "dotted", "double"]
LabelSide = Literal["inside", "below", "left", "right"]


class Look(msgspec.Struct, frozen=True):
    """How a node or an arc appears for a stretch of frames.

    `trail` is a broad band under an arc, for marking a path without repainting the arc itself.
    A `filled` node is filled with its colour.
    """

    colour: Colour | None = None
    badge: str = ""
    bold: bool = False
    faint: bool = False
    hidden: bool = False
    trail: Colour | None = None
    filled: bool = False


class Node(msgspec.Struct):
    """A vertex. Pointing at an element lights all those that share its `link`.

    Sentences refer to it by its `label`, or by its `name`, which is drawn only while a sentence uses it.
    """

    id: str
    x: float
    y: float
    label: str = ""
    shape: Shape = "circle"
    side: LabelSide = "inside"
    tip: str = ""
    link: str = ""
    name: str = ""


class Edge(msgspec.Struct):
    """An arc. Sentences refer to it as "A→B", or by its `name`, which is drawn while a sentence uses it."""

    id: str
    origin: str
    destination: str
    dash: Dash = "solid"
    arrow: bool = True
    tip: str = ""
    link: str = ""
    name: str = ""


class Band(msgspec.Struct):
    """A vertical stripe behind the graph, such as a day."""

    left: float
    right: float
    label: str = ""


class Caption(msgspec.Struct):
    """Free text in the picture, such as the name of a row or a column."""

    x: float
    y: float
    text: str
    align: Literal["left", "center", "right"] = "center"


class Panel(msgspec.Struct):
    """One picture. With `stretch`, x and y are scaled apart to fill the box.

    A panel wider than its box (`min_width`, in pixels) pans to follow what is lit. With `detours`,
    edges bend round the nodes in their way. `outlines` are filled shapes behind it all, such as land.
    With `merged`, parallel edges and loops are drawn as one, with their number.
    `radius` fixes the size of nodes and type, in pixels; with 0 it follows from the nodes' spacing.
    On a phone, where panels stack and the page scrolls, it gets at least `min_height` pixels.
    """

    title: str
    nodes: list[Node]
    edges: list[Edge]
    bands: list[Band] = []
    captions: list[Caption] = []
    outlines: list[list[Point]] = []
    weight: float = 1
    stretch: bool = True
    detours: bool = True
    min_width: int = 0
    merged: bool = False
    radius: float = 0
    min_height: int = 0


class Move(msgspec.Struct, array_like=True):
    """A token follows `edges` from frame `start` to frame `end`, then shows `counter`.

    Frames may be fractions. With no edges it stays where it is. `reset` marks maintenance.
    """

    start: float
    end: float
    edges: list[str]
    counter: int | None
    reset: bool = False


class Token(msgspec.Struct):
    """An aircraft or a pebble. It is visible from frame `since` to frame `until`; its moves are in order.

    `gamma` is its own limit, where that differs from the scene's.
    """

    id: str
    name: str
    node: str
    counter: int | None = 1
    colour: Colour = "accent"
    moves: list[Move] = []
    since: int = 0
    until: int | None = None
    gamma: int | None = None


class Frame(msgspec.Struct):
    """One step of a scene. `line` indexes the pseudocode. With `spotlight`, all that is not `lit` fades.

    Pointing at a name in the sentence lights its element. `names` adds other phrases that do so.
    """

    sentence: str
    line: int
    heading: str = ""
    lit: list[str] = []
    spotlight: bool = False
    names: dict[str, list[str]] = {}


class Day(msgspec.Struct, array_like=True):
    """One day of a circuit: the edge that is flown, with which counter, and if maintenance follows."""

    edge: str
    counter: int
    reset: bool


class Circuit(msgspec.Struct):
    """A part of a crowded scene that can be brought to the front: its days, and the tokens that fly them."""

    name: str
    days: list[Day]
    tokens: list[str]


class LegendItem(msgspec.Struct):
    """A symbol of the picture, and what it means. `sample` is the text on a badge."""

    text: str
    symbol: (
        Shape | Dash | Literal["token", "token-reset", "token-limit", "token-over", "lit", "trail", "badge"]
    )
    colour: Colour | None = None
    sample: str = ""


class Choice(msgspec.Struct):
    """Something that the viewer can do, which sends `value` to the page.

    It is done by a click on `element`, or on the button with `label`, or by pressing `key`.
    """

    value: str
    element: str
    label: str = ""
    key: str = ""


class Scene(msgspec.Struct):
    """An animation: its pictures, a sentence for each frame, and what changes from frame to frame.

    `looks` holds, for each element, the frames at which its look changes: any frame is one look-up.
    A `continuous` scene runs like a clock, `seconds` to a frame; any other pauses to be read.
    `note` says what is left out, or warns. `counter_table` opens the side table of counters.
    With `circuits`, the viewer steps through them, starting with number `front` (-1: all at once).
    A `hands_on` scene is an exercise: it has its choices, and no Play button or pseudocode.
    """

    title: str
    pseudocode: list[str]
    panels: list[Panel]
    frames: list[Frame] = []
    looks: dict[str, list[tuple[int, Look]]] = {}
    tokens: list[Token] = []
    legend: list[LegendItem] = []
    choices: list[Choice] = []
    gamma: int | None = None
    note: str = ""
    continuous: bool = False
    seconds: float = 0.9
    stacked: bool = False
    counter_table: bool = False
    circuits: list[Circuit] = []
    front: int = -1
    hands_on: bool = False

    def restyle(self, *elements: str, **changes: Colour | str | bool | None) -> None:
        """Change fields of the elements' looks, from the next frame to be added onwards."""
        frame = len(self.frames)
        for element in elements:
            history = self.looks.setdefault(element, [])
            look = msgspec.structs.replace(history[-1][1] if history else Look(), **changes)
            if history and history[-1][0] == frame:
                history.pop()
            history.append((frame, look))

    def to_json(self) -> str:
        """The scene as the player takes it, with the definitions of the terms that its sentences use."""
        terms = terms_in("\n".join(dict.fromkeys(frame.sentence for frame in self.frames)))
        definitions = {spelling: term.definition for spelling, term in terms.items()}
        return msgspec.json.encode(msgspec.structs.asdict(self) | {"terms": definitions}).decode()
