"""A page's scene as a step shows it: held at a question, with the last answer explained on the picture."""

from __future__ import annotations

import copy
from typing import NamedTuple

from explorer_core.lessons.model import Step
from explorer_core.lessons.questions import Progress, Question, Sought
from explorer_core.scenes.model import Choice, Frame, LegendItem, Scene
from explorer_core.scenes.partition.play import NEXT_PUZZLE
from explorer_core.scenes.periodic.by_hand.route_game import FINISH

_WAYS_ROUND_A_TASK = (FINISH, NEXT_PUZZLE)


class Staged(NamedTuple):
    """The `scene`, and how the player should `start` it, where that is not for the page to say."""

    scene: Scene
    start: dict[str, int]


def staged(step: Step, progress: Progress, scene: Scene) -> Staged:
    """The step's version of the page's scene, which is left as it is."""
    scene = copy.copy(scene)
    if step.task is not None:
        scene.choices = [choice for choice in scene.choices if choice.value not in _WAYS_ROUND_A_TASK]
        return Staged(scene, {})
    scene.choices = []
    if progress.number >= len(step.questions):
        if step.until is not None:
            last = _hold(scene, step.until)
            scene.frames.append(last)
        since = step.questions[-1].at if step.questions else step.start
        return Staged(scene, {"frame": _place(since, scene), "autoplay": bool(step.questions)})
    question = step.questions[progress.number]
    leads_in = step.start is not None and progress == Progress()
    held = _hold(scene, question.at)
    scene.tokens = [] if question.hides_tokens else scene.tokens
    scene.legend = _legend(scene)
    _mark(scene, question, progress.picked)
    if not leads_in:
        held = _response(question, progress.picked, held.line)
    scene.frames.append(held)
    scene.hands_on = not leads_in
    scene.choices = _choices(step, progress)
    return Staged(scene, {"frame": _place(step.start, scene) if leads_in else -1, "autoplay": False})


def _place(sought: Sought | None, scene: Scene) -> int:
    return (sought.place_in(scene) if sought else None) or 0


def _hold(scene: Scene, at: Sought | None) -> Frame:
    """Cut the scene off before a frame, and return that frame. With None, leave the bare picture."""
    end = _place(at, scene)
    held, scene.frames = scene.frames[end], scene.frames[:end]
    scene.counter_table, scene.circuits, scene.front = False, [], -1
    if at is None:
        scene.looks, scene.tokens, scene.note, scene.continuous = {}, [], "", False
        scene.legend = [item for item in scene.legend if item.symbol in ("base", "circle")]
    so_far = {part: [look for look in looks if look[0] <= end] for part, looks in scene.looks.items()}
    hidden = {part for part, looks in so_far.items() if looks and looks[-1][1].hidden}
    scene.panels = [panel for panel in scene.panels if any(node.id not in hidden for node in panel.nodes)]
    drawn = {part.id for panel in scene.panels for parts in (panel.nodes, panel.edges) for part in parts}
    scene.looks = {part: looks for part, looks in so_far.items() if looks and part in drawn}
    scene.tokens = [token for token in scene.tokens if token.since <= end and token.node in drawn]
    return held


def _legend(scene: Scene) -> list[LegendItem]:
    """The keys to what a held scene shows. Those to what comes later would only puzzle."""
    looks = [look for history in scene.looks.values() for _, look in history]
    colours = {None, *(look.colour for look in looks), *(token.colour for token in scene.tokens)}
    shown = dict.fromkeys(("token", "token-reset", "token-limit"), bool(scene.tokens)) | {
        "token-over": False,
        "lit": False,
        "badge": any(look.badge for look in looks),
        "trail": any(look.trail is not None for look in looks),
    }
    return [item for item in scene.legend if item.colour in colours and shown.get(item.symbol, True)]


def _mark(scene: Scene, question: Question, picked: tuple[int, ...]) -> None:
    explained = question.answers[picked[-1]].badges if picked else {}
    if not explained:
        for element, colour in question.colours.items():
            scene.restyle(element, colour=colour)
    badges = dict(explained or question.badges)
    for number in dict.fromkeys(picked):
        answer = question.answers[number]
        if answer.elements and (answer.is_right or number == picked[-1]):
            sign, element = "✓" if answer.is_right else "✗", answer.elements[0]
            badges[element] = f"{sign} {badges.get(element, '')}".strip()
    for element, badge in badges.items():
        scene.restyle(element, badge=badge)


def _response(question: Question, picked: tuple[int, ...], line: int) -> Frame:
    if not picked:
        how = "Click your answer in the picture, or here." if question.answers[0].elements else "Choose here."
        return Frame(f"{question.prompt} {how}", line, "Your turn", list(question.lit))
    answer, missing = question.answers[picked[-1]], question.missing(picked)
    more = f" Find {missing} more." if answer.is_right and missing else ""
    heading = "✓ Right" if answer.is_right else "✗ No"
    return Frame(answer.why + more, line, heading, list(answer.lit) or list(answer.elements))


def _choices(step: Step, progress: Progress) -> list[Choice]:
    question, following = step.questions[progress.number], progress.number + 1
    is_open, choices = question.missing(progress.picked) > 0, []
    if not is_open and following < len(step.questions):
        choices.append(Choice(str(following), "", "Next question"))
    elif not is_open and step.plays_on:
        choices.append(Choice(str(following), "", "Play on"))
    # The picture still explains other answers once the question is settled.
    for number, answer in enumerate(question.answers):
        value, (first, *others) = f"{progress.number}.{number}", answer.elements or ("",)
        choices += [Choice(value, first, answer.label * is_open), *(Choice(value, each) for each in others)]
    return choices
