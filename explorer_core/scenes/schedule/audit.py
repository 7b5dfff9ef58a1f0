"""What the real tails flew, as a chart and as tables."""

from __future__ import annotations

from itertools import pairwise

import pandas as pd

from explorer_core.phrases import count
from explorer_core.scenes.schedule.chart_frame import empty_chart, fill_rows, within
from explorer_core.scenes.schedule.chart_model import Bar, Chart, Row, Span
from explorer_core.scenes.schedule.showing import MARGIN, WHOLE, Part
from explorer_core.schedule.audit import ChainBreak, TailAudit, audit_tails
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import Windows, base_windows
from explorer_core.schedule.times import DAY, to_datetime

ASSUMPTION = "The bases and windows are your assumption, not the airline's practice."
_CAUSES = {
    "other airport": "leaves from another airport",
    "overlap": "leaves before the previous leg lands",
    "short turn": "turns in less than the shortest turn",
}


def tails_of(schedule: Schedule) -> list[str]:
    return sorted({leg.tail for leg in schedule.legs if leg.tail})


def audit_chart(schedule: Schedule, part: Part = WHOLE) -> Chart:
    """The chart of what each tail flew, with its longest gap lit."""
    audits, windows = audit_tails(schedule), base_windows(schedule)
    chart = empty_chart(schedule, part, "What each tail flew")
    chart.warning = ASSUMPTION
    chart.note = f"A long gap does not show that a check was missed. {chart.note}".strip()
    chart.legend += [
        ("check", "chance of a check"),
        ("lit", "longest time without one"),
        ("break", "break in the chain"),
    ]
    fill_rows(chart, (_row(audit, chart, windows, part.airport) for audit in audits), part, len(audits))
    if not part.dates and chart.rows and (gaps := chart.rows[0].lit):
        start, end = max(chart.start, gaps[0].start - DAY), min(chart.end, gaps[0].end + MARGIN)
        if start < chart.focus[0] or end > chart.focus[1]:
            chart.focus = (min(start, end - (chart.focus[1] - chart.focus[0])), end)
    return chart


def audit_summary(schedule: Schedule) -> str:
    """A few sentences on the worst tail, the γ that the tails need, and the breaks in their chains."""
    audits = audit_tails(schedule)
    breaks, untailed = sum(len(audit.breaks) for audit in audits), sum(not leg.tail for leg in schedule.legs)
    sentences = [
        f"Of {count(len(audits), 'tail')}, {audits[0].tail} went longest without a chance of a check: "
        f"{_duration(audits[0].gap_minutes)}.",
        f"As flown, they need γ = {max(audit.most_nights for audit in audits) + 1} or more.",
    ]
    if breaks:
        sentences.append(
            f"Their chains have {count(breaks, 'break')}. Most files leave out ferry and international "
            "flights, so a gap with a break in it may really have been shorter."
        )
    if untailed:
        sentences.append(f"Left out: {count(untailed, 'leg')} with no tail.")
    return " ".join(sentences)


def audit_table(schedule: Schedule) -> pd.DataFrame:
    """A row for each tail, with the longest gap first."""
    rows = [
        (
            audit.tail,
            len(audit.legs),
            round(audit.gap_minutes / 60, 1),
            to_datetime(audit.gap_start),
            to_datetime(audit.gap_end),
            audit.most_nights,
            audit.breaks_in_gap,
            len(audit.breaks),
        )
        for audit in audit_tails(schedule)
    ]
    columns = ["tail", "legs", "longest gap, hours", "gap begins", "gap ends", "most nights unchecked"]
    return pd.DataFrame(rows, columns=[*columns, "breaks in the gap", "breaks"])


def breaks_table(schedule: Schedule) -> pd.DataFrame:
    """A row for each break in a tail's chain."""
    rows = [
        (
            audit.tail,
            before.id,
            before.destination,
            to_datetime(before.arrival),
            after.id,
            after.origin,
            to_datetime(after.departure),
            _CAUSES[cause],
        )
        for audit in audit_tails(schedule)
        for before, after, cause in audit.breaks
    ]
    columns = ["tail", "leg", "lands at", "lands", "next leg", "leaves from", "leaves", "the next leg"]
    return pd.DataFrame(rows, columns=columns)


def _duration(minutes: int) -> str:
    """
    >>> _duration(3 * DAY + 130), _duration(130)
    ('3 d 2 h', '2 h 10 min')
    """
    if minutes < DAY:
        return f"{minutes // 60} h {minutes % 60} min"
    return f"{minutes // DAY} d {minutes % DAY // 60} h"


def _break_span(found: ChainBreak) -> Span:
    before, after, cause = found
    text = f"{before.id} lands at {before.destination}; {after.id}, from {after.origin}, {_CAUSES[cause]}."
    return Span(min(before.arrival, after.departure), max(before.arrival, after.departure), text)


def _row(audit: TailAudit, chart: Chart, windows: dict[str, Windows], airport: str) -> Row:
    stays = [
        Span(before.arrival, after.departure, after.origin)
        for before, after in pairwise(audit.legs)
        if before.destination == after.origin and before.arrival < after.departure
    ]
    chances = []
    for stay in stays:
        if window := windows.get(stay.text):
            for night in window.nights_checked(stay.start, stay.end):
                start = window.check_start(night, stay.start)
                chances.append(Span(start, start + window.duration, stay.text))
    gap = Span(audit.gap_start, audit.gap_end, f"{_duration(audit.gap_minutes)} without a chance of a check")
    return Row(
        audit.tail,
        "",
        [
            Bar.of(leg, airport)
            for leg in audit.legs
            if leg.arrival > chart.start and leg.departure < chart.end
        ],
        within(chart, chances),
        lit=within(chart, [gap]),
        breaks=within(chart, map(_break_span, audit.breaks)),
        flag=_duration(audit.gap_minutes),
    )
