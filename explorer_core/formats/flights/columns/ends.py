"""Which columns hold the origin and the destination."""

from __future__ import annotations

from itertools import combinations, product

from explorer_core.airports import zone_of
from explorer_core.formats.flights.columns.column import Column, is_code
from explorer_core.formats.flights.columns.survey import Survey

_SIDES = {"from": "departure", "to": "arrival"}
_MOST_COLUMNS_PAIRED = 40


def _style(column: Column) -> str:
    return "codes" if column.holds_codes else "numbers" if column.holds_numbers else "names"


def _overlap(first: Column, second: Column) -> float:
    """The share of names that both columns have: high for ends, as aircraft leave from where they land."""
    ends = [pair for pair in zip(first.cells, second.cells, strict=True) if all(pair)]
    if sum(origin == destination for origin, destination in ends) > len(ends) / 2:
        return 0
    return len(first.values.keys() & second.values.keys()) / (len(first.values | second.values) or 1)


def _candidates(survey: Survey, role: str) -> list[Column]:
    """The role's own column, those whose headers speak of that end, and those with the codes of its names."""
    own = survey[role]
    if role in survey.chosen:
        return [own] if own else []
    spare = [each for each in survey.spare() if not each.says("zone", "day", "date", "return", "carrier")]
    named = [each for each in spare if each.side == _SIDES[role] and each.holds_names]
    if own is None:
        return named
    twins = [each for each in spare if not each.side and each.holds_codes and _gives_codes(each, own)]
    return [own, *named, *sorted(twins, key=lambda each: abs(each.at - own.at - 0.5))]


def _gives_codes(codes: Column, names: Column) -> bool:
    """Whether each code always stands beside the same name."""
    pairs = set(zip(codes.cells, names.cells, strict=True))
    return not names.holds_codes and 1 < len(pairs) == len(set(codes.cells))


def _codes_matter(survey: Survey, names: tuple[Column, Column], codes: tuple[Column, Column]) -> bool:
    """Whether names would lose something: the time zones, or which of a city's airports is meant."""
    pairs = {
        pair
        for each in zip(names, codes, strict=True)
        for pair in zip(*(end.cells for end in each), strict=True)
    }
    if len(pairs) > len({name for name, _ in pairs}):
        return True
    departure = survey["departure"]
    if departure is None or departure.says("local") or survey.values.times == "local":
        return True
    return not departure.in_utc and len({zone_of(code) for _, code in pairs}) > 1


def _best_pair(survey: Survey) -> tuple[Column, Column] | None:
    origins, destinations = (_candidates(survey, role)[:_MOST_COLUMNS_PAIRED] for role in _SIDES)
    own = survey["from"], survey["to"]

    def merit(pair: tuple[Column, Column]) -> tuple[bool, ...]:
        codes = all(column.holds_codes for column in pair)
        airports = codes and not any(column.says("city") for column in pair)
        return (
            pair[0] is not pair[1],
            _style(pair[0]) == _style(pair[1]),
            codes,
            airports,
            _overlap(*pair) > 0,
        )

    best = max(product(origins, destinations), key=merit, default=None)
    if best is None or own[0] is None or own[1] is None:
        return best
    names = own[0], own[1]
    is_alike = _style(names[0]) == _style(names[1])
    if not all(column.holds_codes for column in best) and (is_alike or not _overlap(*best)):
        return names
    return names if is_alike and not _codes_matter(survey, names, best) and _overlap(*names) else best


def _guess_ends(survey: Survey) -> None:
    """The two columns that share most names, in the order that they stand."""
    missing = [role for role in _SIDES if role not in survey.roles]
    survey.lack(*missing)
    spare = [each for each in survey.spare() if not (each.holds_plain_times or each.holds_dates)]
    spare = sorted(spare, key=lambda each: not each.holds_names)[:_MOST_COLUMNS_PAIRED]
    known = survey["from"] or survey["to"]
    pairs = [(known, other) for other in spare] if known else list(combinations(spare, 2))

    def merit(pair: tuple[Column, Column]) -> tuple[int, int, float]:
        return sum(each.holds_codes for each in pair), sum(each.holds_names for each in pair), _overlap(*pair)

    if best := max(pairs, key=merit, default=None):
        swapped = not known and (best[0].says("arrival") or best[1].says("departure"))
        survey.guess(dict(zip(missing, best[::-1] if swapped else best[-len(missing) :], strict=True)))


def _doubt_mixed_ends(survey: Survey) -> None:
    """Ask where one end has codes and the other has names, as each airport would then count as two."""
    for role, other in (("from", "to"), ("to", "from")):
        names, codes = survey.unchosen(role), survey[other]
        if not (names and codes and codes.holds_codes) or names.holds_codes or _overlap(names, codes):
            continue
        if len(names.values) > 1 and names.mostly(lambda text: len(text) > 4 or text[1:].islower()):
            twins = (each for each in survey.spare() if each.holds_codes and _overlap(each, codes))
            why = f"has names where {codes} has codes, so no airport would be in both"
            survey.doubt(names, why, {role: next(twins, names)})


def _settle_route(survey: Survey) -> None:
    """Use a column such as "JFK-LAX", unless ends stand beside it: a market is in alphabetical order."""
    spare = survey.spare()
    routes = [each for each in spare if each.in_halves(lambda text: text.isupper() and is_code(text))]
    if len(routes) == 1 and sum(each.holds_codes and len(each.values) > 1 for each in spare) < 2:
        survey.use(dict.fromkeys(_SIDES, routes[0]), "both ends of each flight")


def settle_ends(survey: Survey) -> None:
    """Settle the columns of origin and destination, or guess them for the user to confirm."""
    for role, side in _SIDES.items():
        # "From" may head a period's first date, and "Departure" an airport.
        if (column := survey.unchosen(role)) and (column.holds_plain_times or column.holds_bare_dates):
            del survey.roles[role]
        if (column := survey.unchosen(side)) and column.holds_words:
            del survey.roles[side]
    if best := _best_pair(survey):
        if all(each.holds_codes or each.at in survey.roles.values() for each in best) or _overlap(*best):
            survey.use(dict(zip(_SIDES, best, strict=True)))
    elif survey.is_open("from") and survey.is_open("to"):
        _settle_route(survey)
    if all(role in survey.roles for role in _SIDES):
        _doubt_mixed_ends(survey)
    else:
        _guess_ends(survey)
