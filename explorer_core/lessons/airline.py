"""The lesson that goes from the paper's one rule to an airline's.

Each answer is a changed schedule. It is solved, and the page shows what comes of it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from random import Random

from explorer_core.lessons.model import Lesson, Step, bullets, lesson_sample
from explorer_core.lessons.questions import Answer, Question
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.scenes.repair.argument import argument_of
from explorer_core.schedule.instance import Aircraft, Base, Schedule
from explorer_core.solving import solve

PAGE = "schedule"
CHART, ROTATIONS = {"view": "Chart"}, {"view": "Rotations"}


def _schedule(name: str, gamma: int | None = None) -> Schedule:
    return lesson_sample(name, Schedule, gamma)


def _with_capacity(schedule: Schedule, capacity: int) -> Schedule:
    return replace(schedule, bases=tuple(base._replace(capacity=capacity) for base in schedule.bases or ()))


def _verdict(schedule: Schedule, result: Result) -> str:
    return f"Infeasible. {argument_of(schedule, result.reason).sentence}" if result.reason else "Feasible."


def _which_mends(changes: Mapping[str, Schedule], moral: str, prompt: str = "") -> Question:
    """Any change that makes the schedule feasible is right."""
    answers = []
    for label, schedule in changes.items():
        result = solve(schedule)
        mends = result.status == "feasible"
        answers.append(
            Answer(label, mends, _verdict(schedule, result) + f" {moral}" * mends, instance=schedule)
        )
    return Question(prompt or "Which change makes it feasible?", answers)


def _least(prompt: str, schedules: Mapping[str, Schedule], moral: str) -> Question:
    """Of schedules that grow ever looser, only the first feasible one is right."""
    answers = _which_mends(schedules, moral).answers
    first = next(answer for answer in answers if answer.is_right)
    spare = "Feasible, as the picture shows, but less would do."
    return Question(
        prompt,
        [
            replace(each, is_right=False, why=spare) if each.is_right and each is not first else each
            for each in answers
        ],
    )


def _dated_flights() -> Step:
    text = (
        "An airline flies dated legs. Each row is one aircraft, and a **check** is a long enough stay at "
        "a base during its **window**. Where two aircraft meet, they can exchange their later legs: a **tail "
        "swap**. Try one: drag a leg that leaves Q to the other row, and watch the counters."
    )
    return Step(text, PAGE, _schedule("schedule-swap-needed"), CHART)


def _overdue_nights() -> Step:
    schedule = _schedule("schedule-stranded")
    bases = schedule.bases or ()
    changes = {
        "A base at CITY": replace(schedule, bases=(*bases, Base("CITY"))),
        "A third aircraft": replace(schedule, aircraft=(*(schedule.aircraft or ()), Aircraft("N3", "HUB"))),
        "A base at ISLE": replace(schedule, bases=(*bases, Base("ISLE"))),
    }
    text = (
        "When there is no routing, a planner wants to see the best attempt. Each night that leaves a counter "
        "above γ is an **overdue night**. Find where the aircraft is when that happens."
    )
    return Step(
        text, PAGE, schedule, CHART, [_which_mends(changes, "The cure belongs where the trouble is.")]
    )


def _open_ends() -> Step:
    schedule = _schedule("schedule-too-many-due")
    changes = {
        "No time to turn round": replace(schedule, min_turn=0),
        "Open ends": replace(schedule, ends="open"),
    }
    changes["Checks of one hour"] = replace(
        schedule, bases=tuple(base._replace(duration=60) for base in schedule.bases or ())
    )
    text = (
        "A real file is a cut from a longer story. With **closed ends**, as in the paper, every night in it "
        "counts. With **open ends**, an aircraft's nights count only from its first leg to its last."
    )
    moral = "Sunday night, before the first legs, no longer counts. Only the file's edge was to blame."
    return Step(text, PAGE, schedule, CHART, [_which_mends(changes, moral)])


def _types() -> Step:
    schedule = _schedule("rules-types")
    one_fleet = replace(
        schedule,
        legs=tuple(leg._replace(type="") for leg in schedule.legs),
        bases=tuple(base._replace(types=None) for base in schedule.bases or ()),
        types={},
    )
    size = len(solve(one_fleet).routes or ())
    why = (
        f"As one fleet it takes {count(size, 'aircraft')}, as now shown: an aircraft that waits at "
        "HUB flies to ISLE meanwhile. Types cost an aircraft."
    )
    answers = [Answer(str(each), each == size, why, instance=one_fleet) for each in range(1, 4)]
    text = (
        "Aircraft come in **types**. Each leg asks for one, and each type may have its own bases and its own "
        "γ. Here two jets and a turboprop share the work."
    )
    question = Question("If any aircraft could fly any leg, how many would it take?", answers)
    return Step(text, PAGE, schedule, CHART, [question])


def _capacity() -> Step:
    schedule = _schedule("rules-capacity")
    text = (
        "A hangar has a **capacity**: the most checks that it can make in a night. These four aircraft all "
        "sleep at the base, which is enough for the paper's rule. But the hangar takes only one, and γ = 2."
    )
    question = _least(
        "What is the smallest γ that one check a night can keep?",
        {f"γ = {gamma}": replace(schedule, gamma=gamma) for gamma in (3, 4, 5)},
        "Four aircraft take turns, so each waits four nights.",
    )
    return Step(text, PAGE, schedule, CHART, [question])


def _hours() -> Step:
    schedule = _schedule("rules-hours")
    text = (
        "Wear is counted in **flying hours** as well as days. The run to FAR and back takes 12 hours, with "
        "a night away, and the run to NEAR takes 2. The limit between checks is now 20 hours."
    )
    question = _least(
        "What is the lowest limit that can be kept?",
        {f"{hours} hours": replace(schedule, max_hours=hours) for hours in (10, 12, 14, 16)},
        "Back from FAR, an aircraft must still fly to NEAR before the hangar opens: 12 + 2 hours.",
    )
    return Step(text, PAGE, schedule, CHART, [question])


def _repeating() -> Step:
    schedule = _schedule("schedule-daily-two-types")
    text = (
        "A timetable repeats for ever, so each aircraft goes round a ring of days, its **rotation**. These "
        "keep γ = 4 with the fewest aircraft. A **spare aircraft** adds a day of rest to a ring."
    )
    question = _least(
        "How many spare aircraft does γ = 3 take?",
        {count(spares, "spare"): replace(schedule, gamma=3, spares=spares) for spares in range(3)},
        "One more jet sleeps at ORD, so more checks can be made.",
    )
    return Step(text, PAGE, schedule, ROTATIONS, [question])


def _rule_to_blame(seed: int) -> Step:
    """One of three rules is too tight, and loosening either of the others is no help."""
    chance = Random(f"rule to blame {seed}")
    hub = _schedule("rules-capacity")
    three_days = hub.legs[:24]
    gamma = chance.randint(2, 3)
    sound = replace(_with_capacity(hub, 2), legs=three_days, gamma=gamma, max_hours=20)
    rules: dict[str, Callable[[Schedule, bool], Schedule]] = {
        "A larger hangar": lambda schedule, loose: _with_capacity(schedule, 4 if loose else 1),
        "More flying hours": lambda schedule, loose: replace(schedule, max_hours=40 if loose else 5),
        "A longer window": lambda schedule, loose: replace(
            schedule,
            bases=tuple(
                base._replace(opens=(21 if loose else 8) * 60, closes=(7 if loose else 12) * 60)
                for base in schedule.bases or ()
            ),
        ),
    }
    broken = chance.choice(list(rules.values()))(sound, False)
    (base,) = broken.bases or ()
    text = (
        f"Each aircraft flies 6 hours a day, with γ = {gamma} and at most {broken.max_hours:g} flying hours "
        f"between checks. A check takes 4 hours. The hangar's window is from {base.opens // 60:02}:00 to "
        f"{base.closes // 60:02}:00, and its capacity is {base.capacity}."
    )
    changes = {label: loosen(broken, True) for label, loosen in rules.items()}
    return Step(text, PAGE, broken, CHART, [_which_mends(changes, "That rule was to blame.")])


def _recap() -> Step:
    text = bullets(
        "With no routing, look at the overdue nights, and ask first if only the file's edges are to blame.",
        "Types, capacity and flying hours each rule out routings that the paper's one rule allows.",
        "A timetable that repeats is flown in rotations. Now try all this on a schedule of your own.",
    )
    return Step(text, PAGE, _schedule("schedule-week"), CHART)


LESSON = Lesson(
    "airline",
    "From the paper's rule to an airline's",
    "Dated flights, aircraft types, full hangars, flying hours, and a timetable that repeats.",
    (_dated_flights, _overdue_nights, _open_ends, _types, _capacity, _hours, _repeating),
    (_rule_to_blame,),
    _recap,
)
