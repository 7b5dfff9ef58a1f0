"""The solver's story: the first routing, who is overdue, and each swap."""

from __future__ import annotations

from bisect import bisect_left

from explorer_core.phrases import count, listing
from explorer_core.result import Result
from explorer_core.scenes.model import Frame, Scene
from explorer_core.scenes.schedule.braid import MOST_LANES, MOST_NIGHTS, Braid, short
from explorer_core.scenes.schedule.showing import trace_of
from explorer_core.scenes.schedule.swap_list import first_overdue_nights
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.times import night_text, spoken_text
from explorer_core.schedule.trace import ScheduleTrace

PSEUDOCODE = [
    "give each leg to the aircraft that has waited longest",
    "while somebody is overdue:",
    "  find another aircraft on the ground with it",
    "  swap the rest of their two routes",
    "if that is stuck: a proof, or the exact model, on a few aircraft and then on all",
    "verify the answer",
]
FIRST, OVERDUE, MEET, SWAP, STUCK, VERIFY = range(6)
MOST_SWAPS = 40


def is_told_whole(schedule: Schedule, trace: ScheduleTrace) -> bool:
    """Whether all the swaps fit in one picture. Otherwise the story is told one swap at a time."""
    return (
        len(_concerned(trace)) <= MOST_LANES
        and len(night_range(schedule)) <= MOST_NIGHTS
        and len(trace.swaps) <= MOST_SWAPS
    )


def story_scene(schedule: Schedule, result: Result, swap: int = 0) -> Scene | None:
    """The story, or only that of one `swap` where the whole cannot be read.

    It is None if no routing was tried, and with airline rules, whose checks a braid cannot follow.
    """
    trace, nights = trace_of(result), range(len(night_range(schedule)))
    if trace is None or not trace.first_routing or not nights or schedule.rules or result.objective:
        return None
    everyone = [aircraft.id for aircraft in trace.fleet]
    if is_told_whole(schedule, trace):
        lanes = everyone if len(everyone) <= MOST_LANES // 2 else _concerned(trace) or everyone[:MOST_LANES]
        braid, swaps = Braid(schedule, trace, lanes, nights, 0, PSEUDOCODE), range(len(trace.swaps))
    elif trace.swaps:
        chosen, swaps = trace.swaps[swap], range(swap, swap + 1)
        crossing = bisect_left(night_range(schedule), chosen.moment)
        nights = _nights_around(nights, crossing, chosen.night)
        braid = Braid(schedule, trace, [chosen.first, chosen.second], nights, swap, PSEUDOCODE)
    else:
        lanes, swaps = (_concerned(trace) or everyone)[:MOST_LANES], range(0)
        late = trace.first_overdue.get(lanes[0], [0])[0]
        braid = Braid(schedule, trace, lanes, _nights_around(nights, late, late), 0, PSEUDOCODE)
    if swaps.start == 0:
        _tell_first_routing(braid)
    for number in swaps:
        _tell_swap(braid, number)
    if swaps.stop == len(trace.swaps):
        _tell_ending(braid, result)
    return braid.scene


def _concerned(trace: ScheduleTrace) -> list[str]:
    """Those who swap, with partners next to each other where that is easy, and then the other overdue."""
    swapping = (name for swap in trace.swaps for name in (swap.first, swap.second))
    return list(dict.fromkeys([*swapping, *trace.first_overdue]))


def _nights_around(nights: range, crossing: int, overdue: int) -> range:
    first = min(crossing - 1, overdue - 3)
    # The crossing must be in the picture, even if the overdue night is too far from it to be.
    first = min(max(first, crossing - MOST_NIGHTS + 1), len(nights) - MOST_NIGHTS)
    return nights[max(0, first) :][:MOST_NIGHTS]


def _tell_first_routing(braid: Braid) -> None:
    sentence = (
        "At every airport, each leg goes to the aircraft that has waited longest. That flies every leg, "
        "but takes no notice of maintenance."
    )
    braid.scene.frames.append(Frame(sentence, FIRST, "First in, first out"))
    if overdue := braid.trace.first_overdue:
        names = sorted(overdue, key=lambda name: name not in braid.lane_of)
        sentence = (
            f"That takes {listing(names, 4)} past γ = {braid.schedule.gamma}, "
            f"for {count(first_overdue_nights(braid.trace), 'overdue night')} in all."
        )
        braid.scene.frames.append(Frame(sentence, OVERDUE, "Overdue", braid.overdue_boxes(*braid.lane_of)))


def _tell_swap(braid: Braid, number: int) -> None:
    swap, heading = braid.trace.swaps[number], f"Swap {number + 1} of {len(braid.trace.swaps):,}"
    pair = swap.first, swap.second
    # Lines are numbered by the column that they leave.
    crossing = max(0, bisect_left(braid.moments, swap.moment) - braid.nights.start)
    braid.fade_all_but(*pair)
    meeting = (
        f"{swap.first} is overdue on the night after {night_text(braid.moments[swap.night])}. "
        f"On {spoken_text(swap.moment)} it is on the ground at {swap.airport} "
        f"with {swap.second}, and each could fly the other's next leg."
    )
    lit = [*braid.overdue_boxes(swap.first), *braid.lines_at(crossing, pair)]
    braid.scene.frames.append(Frame(meeting, MEET, heading, lit))

    first, second = (braid.lane_of[name] for name in pair)
    first[crossing + 1 :], second[crossing + 1 :] = second[crossing + 1 :], first[crossing + 1 :]
    before = [len(braid.counters[name].overdue_nights) for name in pair]
    braid.swaps_made = number + 1
    braid.draw()
    braid.fade_all_but(*pair)
    after = [len(braid.counters[name].overdue_nights) for name in pair]
    other = f", and {swap.second} from {before[1]} to {after[1]}" if before[1] != after[1] else ""
    hope = "" if swap.mended > 0 else " That is no gain, but may open a way."
    sentence = (
        f"They swap the rest of their routes. {swap.first} goes from {count(before[0], 'overdue night')} "
        f"to {after[0]}{other}. The fleet has {swap.overdue_left or 'none'} left.{hope}"
    )
    crossed = braid.lines_at(crossing, pair)
    braid.scene.restyle(*crossed[:1], badge=f"at {short(swap.airport)}")
    braid.scene.frames.append(Frame(sentence, SWAP, heading, crossed))
    braid.scene.restyle(*crossed[:1], badge="")


def _tell_ending(braid: Braid, result: Result) -> None:
    braid.fade_all_but()
    if not braid.trace.best_overdue and result.status == "feasible":
        sentence = (
            f"No counter passes γ = {result.gamma}. The verifier has checked every leg and every night."
        )
        braid.scene.frames.append(Frame(sentence, VERIFY, "Valid"))
        return
    mended = any(not tried.overdue_left for tried in braid.trace.regroupings)
    finder = "Regrouping" if mended else "The exact model"
    outcome = {
        "feasible": f"{finder} then found a routing, which the chart shows.",
        "infeasible": "No routing exists: the chart shows why.",
        "undecided": "The time ran out before a routing or a proof was found.",
    }[result.status]
    overdue = count(len(braid.trace.best_overdue), "aircraft")
    sentence = f"This attempt, the best found by swaps, leaves {overdue} overdue. {outcome}"
    braid.scene.frames.append(Frame(sentence, STUCK, "Not valid", braid.overdue_boxes(*braid.lane_of)))
