"""One made-up week in many layouts. Each is read rightly, or asked about with the right guess."""

# ruff: noqa: E501

import random
from datetime import UTC, date, datetime, timedelta

import pytest

from explorer_core.airports import zone_of
from explorer_core.formats.options.questions import ChoiceNeeded
from explorer_core.schedule.times import to_minutes
from tests.formats.helpers import read, reading, refusal, says

WEEK = "2026-01-12..2026-01-18"
CITIES = {"MAD": "Madrid", "LIS": "Lisbon", "ATH": "Athens", "LHR": "London"}
ICAO = {"MAD": "LEMD", "LIS": "LPPT", "ATH": "LGAV", "LHR": "EGLL"}
# Flight, origin, destination, local departure, minutes, days, and first and last day of January.
SERVICES = [
    (481, "MAD", "LIS", "07:10", 80, "135", 12, 18),
    (482, "LIS", "MAD", "08:20", 75, "135", 12, 18),
    (593, "MAD", "ATH", "12:05", 205, "1234567", 12, 14),
    (594, "ATH", "MAD", "17:25", 230, "1234567", 12, 14),
    (593, "MAD", "ATH", "13:35", 205, "1234567", 15, 18),
    (594, "ATH", "MAD", "18:50", 230, "1234567", 15, 18),
    (870, "MAD", "LHR", "20:15", 140, "67", 12, 18),
    (871, "LHR", "MAD", "22:30", 145, "67", 12, 18),
]
NAMES = {
    "en": ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"),
    "de": ("Mo", "Di", "Mi", "Do", "Fr", "Sa", "So"),
    "fr": ("lun", "mar", "mer", "jeu", "ven", "sam", "dim"),
    "pt": ("Seg", "Ter", "Qua", "Qui", "Sex", "Sáb", "Dom"),
}


def fields(service, day):
    number, origin, destination, time, minutes, days, first, last = service
    dep = datetime.fromisoformat(f"2026-01-{day}T{time}").replace(tzinfo=zone_of(origin))
    arr = (dep + timedelta(minutes=minutes)).astimezone(zone_of(destination))
    on = [str(weekday) in days for weekday in range(1, 8)]

    def mask(marks, blank="."):
        return "".join(mark if flown else blank for mark, flown in zip(marks, on, strict=True))

    late = timedelta(minutes=number % 13 + 1)
    return {
        "n": number, "o": origin, "d": destination, "oc": CITIES[origin], "dc": CITIES[destination],
        "oi": ICAO[origin], "di": ICAO[destination], "dep": dep, "arr": arr, "adep": dep + late, "aarr": arr + late,
        "udep": dep.astimezone(UTC), "uarr": arr.astimezone(UTC), "min": minutes, "air": minutes - 22,
        "depm": dep.hour * 60 + dep.minute, "arrm": arr.hour * 60 + arr.minute,
        "deps": int(dep.timestamp()), "arrs": int(arr.timestamp()), "later": (arr.date() - dep.date()).days,
        "oh": dep.utcoffset().seconds // 3600, "dh": arr.utcoffset().seconds // 3600,
        "oz": zone_of(origin).key, "dz": zone_of(destination).key, "hm": f"{minutes // 60:02}{minutes % 60:02}",
        "days": days, "dots": mask("1234567"), "bits": mask("1111111", "0"), "es": mask("LMXJVSD", "-"),
        "number": int(mask("1111111", "0")), "us": mask("MTWTFSS")[-1] + mask("MTWTFSS")[:-1], "times": len(days), "nth": day - 11,
        "marks": ";".join("x" * flown for flown in on), "first": date(2026, 1, first), "last": date(2026, 1, last),
        **{key: ",".join(name for name, flown in zip(names, on, strict=True) if flown) for key, names in NAMES.items()},
    }  # fmt: skip


DATED = [
    fields(service, day)
    for day in range(12, 19)
    for service in SERVICES
    if str(day - 11) in service[5] and service[6] <= day <= service[7]
]
WEEKLY = [fields(service, 12) for service in SERVICES]
TRUTH = sorted(
    (row["o"], row["d"], *(to_minutes(row[key].replace(tzinfo=None)) for key in ("udep", "uarr")))
    for row in DATED
)
ENDS, TIMES, PERIOD = "{o};{d}", "{dep:%H:%M};{arr:%H:%M}", "{first};{last}"
FLIGHT, PACKED, DAY = f"{ENDS};{TIMES}", "{dep:%H%M};{arr:%H%M}", "{dep:%F}"
KNOWN = "From;To;STD;STA"

# Each layout is a header, and the pattern of a row.
DATED_READ = [
    ("Fecha de vuelo;Aeropuerto de salida;Aeropuerto de llegada;Hora de salida;Hora de llegada", "{dep:%d/%m/%Y};" + FLIGHT),
    ("Flugdatum;Abflugort;Ankunftsort;Abflugzeit;Ankunftszeit", "{dep:%d.%m.%Y};" + FLIGHT),
    ("Date du vol;Départ;Arrivée;Heure de départ;Heure d'arrivée", "{dep:%d} janv. 2026;" + FLIGHT),
    ("Data;Aeroporto de origem;Aeroporto de destino;Horário de saída;Horário de chegada", "{dep:%d/%m/%y};" + FLIGHT),
    ("Date;Departure;Arrival;Off blocks;On blocks", f"{DAY};{ENDS};{PACKED}"),
    ("Date;Dep Port;Arr Port;Actual Out;Actual In;Sched Out;Sched In", f"{DAY};{ENDS};{{adep:%H:%M}};{{aarr:%H:%M}};{TIMES}"),
    ("Date;From;To;Dep Time;Arr Time;Planned Departure;Planned Arrival", f"{DAY};{ENDS};{{adep:%H:%M}};{{aarr:%H:%M}};{TIMES}"),
    (f"Date;{KNOWN};ATD;ATA;Gate", f"{DAY};{FLIGHT};{{adep:%H:%M}};{{aarr:%H:%M}};{{nth}}"),
    (f"Date;{KNOWN};Lähti;Saapui", f"{DAY};{FLIGHT};{{adep:%H:%M}};{{aarr:%H:%M}}"),
    ("Origin;Destination;Scheduled Gate Departure;Scheduled Gate Arrival", ENDS + ";{dep:%F %R};{arr:%F %R}"),
    (f"Päivä;{KNOWN}", f"{DAY};{FLIGHT}"),
    (f"Service Day;{KNOWN};Weekday", f"{DAY};{FLIGHT};{{dep:%a}}"),
    ("From;To;Departure;Departure Time;Arrival;Arrival Time", ENDS + ";{dep:%F};{dep:%R};{arr:%F};{arr:%R}"),
    ("From;To;Start Date;Start Time;End Date;End Time", ENDS + ";{dep:%F};{dep:%R};{arr:%F};{arr:%R}"),
    (f"D1;D2;{KNOWN}", "{dep:%F};{arr:%F};" + FLIGHT),
    ("Date;Sector;STD;STA", DAY + ";{o}-{d};" + TIMES),
    ("Date;From;To;Times", DAY + ";" + ENDS + ";{dep:%R} - {arr:%R}"),
    ("Date;Origin;Destination;Origin IATA Code;Destination IATA Code;STD;STA", DAY + ";{oc};{dc};" + FLIGHT),
    ("Date;From;From Code;To;STD;STA", DAY + ";{oc};" + FLIGHT),
    (f"Date;{KNOWN}", DAY + ";{o} - {oc};{d} - {dc};" + TIMES),
    (f"Date;{KNOWN}", DAY + ";{oc} [{o}];{d};" + TIMES),
    (f"Date;{KNOWN}", DAY + ";{oi};{d};" + TIMES),
    (f"Date;{KNOWN}", DAY + ";" + ENDS + ";1900-01-01 {dep:%T};1900-01-01 {arr:%T}"),
    (f"Date;{KNOWN}", DAY + ";" + ENDS + ";{depm};{arrm}"),
    (KNOWN, ENDS + ";{dep:%Y%m%d%H%M};{arr:%Y%m%d%H%M}"),
    ("icao24;firstSeen;estDepartureAirport;lastSeen;estArrivalAirport", "3c{nth}{n};{deps};{o};{arrs};{d}"),
    ("ECTRL ID;ADEP;ADES;FILED OFF BLOCK TIME;FILED ARRIVAL TIME;ACTUAL OFF BLOCK TIME;ACTUAL ARRIVAL TIME;AC Type",
     "{nth}{n};" + ENDS + ";{udep:%d-%m-%Y %T};{uarr:%d-%m-%Y %T};{adep:%d-%m-%Y %T};{aarr:%d-%m-%Y %T};A320"),
    ("Date;From;To;DepUTC;ArrUTC", "{udep:%F};" + ENDS + ";{udep:%H%M};{uarr:%H%M}"),
    ("Date;From;To;STD UTC;STA Local", "{udep:%F};" + ENDS + ";{udep:%R};{arr:%R}"),
    (f"All times in UTC\nDate;{KNOWN}", "{udep:%F};" + ENDS + ";{udep:%R};{uarr:%R}"),
    (f"Date;{KNOWN};Time zone", "{udep:%F};" + ENDS + ";{udep:%R};{uarr:%R};UTC"),
    (f"Date;{KNOWN};A;B", f"{DAY};{FLIGHT};{{dep:%z}};{{arr:%z}}"),
    (f"Date;{KNOWN};A;B", f"{DAY};{FLIGHT};{{dh}};{{oh}}"),
    (f"Date;{KNOWN};Origin TZ;Dest TZ", f"{DAY};{FLIGHT};{{oz}};{{dz}}"),
    (f"Date;{KNOWN};Dep GMT diff;Arr GMT diff", f"{DAY};{FLIGHT};{{oh}};{{dh}}"),
    (f"Date;{KNOWN};Dep delay;Arr delay", f"{DAY};{FLIGHT};+00:15;-00:30"),
    (f"Date;{KNOWN};Flight time", f"{DAY};{FLIGHT};{{air}}"),
    (f"Date;{KNOWN};Elapsed Time", f"{DAY};{FLIGHT};0{{hm}}"),
    ("Date;From;To;STD local;Blockzeit", DAY + ";" + ENDS + ";{dep:%R};{hm}"),
    (f"Date;{KNOWN};Arrival Day", f"{DAY};{FLIGHT};{{arr:%A}}"),
    ("From;To;Dep Day;STD;Arr Day;STA", ENDS + ";{nth};{dep:%R};{nth};{arr:%R}"),
    (f"Day;{KNOWN}", "{dep:%d};" + FLIGHT),
    (f"Date;{KNOWN}", "{dep:%a};" + FLIGHT),
    (f"Mes;Día;{KNOWN}", "ene;{dep:%d};" + FLIGHT),
    (f"Jahr;Monat;Tag;{KNOWN}", "2026;1;{dep:%d};" + FLIGHT),
    ("Date;From;To;X;STD;STA", DAY + ";{o};{dc};{d};" + TIMES),
    (f"Date;{KNOWN};time_hour", f"{DAY};{FLIGHT};{{udep:%FT%H}}:00:00Z"),
    (f"Viikonpäivä;{KNOWN}", "{dep:%A};" + FLIGHT),
]  # fmt: skip
DATED_ASKED = [
    ("Päivä;Mistä;Minne;Lähtö;Tulo", f"{DAY};{FLIGHT}"),
    ("Ref;Board;Off;T2;T1", "ZZ{n};" + ENDS + ";{arr:%FT%R%z};{dep:%FT%R%z}"),
    ("Date;Origin;Dest;Ut;Inn;Nr", f"{DAY};{ENDS};{PACKED};{{n}}"),
    ("Date;Airport;Time;Airport;Time", DAY + ";{o};{dep:%R};{d};{arr:%R}"),
    ("", f"ZZ{{n}};{DAY};{FLIGHT}"),
    ("", "2026;1;{dep:%d};{nth};{adep:%H%M};{dep:%H%M};{aarr:%H%M};{arr:%H%M};ZZ;{n};{min};" + ENDS + ";0" * 7),
    (f"Vuosi;Kk;Pv;{KNOWN}", "2026;1;{dep:%d};" + FLIGHT),
    (f"Pv;{KNOWN}", "{nth};" + FLIGHT),
    (f"Pv;{KNOWN}", "{dep:%d};" + FLIGHT),
]  # fmt: skip
WEEKLY_READ = [
    (f"{KNOWN};Päivät;Alkaa;Päättyy", f"{FLIGHT};{{dots}};{PERIOD}"),
    (f"{KNOWN};X;Y;Z", f"{FLIGHT};{{last}};{{first}};{{days}}"),
    (f"{KNOWN};Mask;Gültig ab;Gültig bis", f"{FLIGHT};{{bits}};{PERIOD}"),
    (f"{KNOWN};Days;Valid from;Valid to", f"{FLIGHT};{{number}};{PERIOD}"),
    (f"{KNOWN};Opera;Desde;Hasta", f"{FLIGHT};{{es}};{PERIOD}"),
    (f"{KNOWN};Runs;Begins;Ends", f"{FLIGHT};{{us}};{PERIOD}"),
    (f"{KNOWN};Verkehrstage;Zeitraum", FLIGHT + ";{de};{first:%d.%m.%Y} - {last:%d.%m.%Y}"),
    (f"{KNOWN};Jours de circulation;Du;Au", f"{FLIGHT};{{fr}};{PERIOD}"),
    (f"{KNOWN};Frequência;Vigência", FLIGHT + ";{pt};{first} a {last}"),
    (f"{KNOWN};When;Season", FLIGHT + ";{en};{first:%d%b%y}-{last:%d%b%y}"),
    (f"{KNOWN};Frequency;Pattern;Valid from;Expires on", f"{FLIGHT};{{times}};{{dots}};{PERIOD}"),
    (f"{KNOWN};Days;X;Valid from;Valid to", f"{FLIGHT};{{times}};{{dots}};{PERIOD}"),
    (f"{KNOWN};M;T;W;T;F;S;S;Eff;Dis", f"{FLIGHT};{{marks}};{PERIOD}"),
    (f"{KNOWN};Mo;Di;Mi;Do;Fr;Sa;So;Beginn;Ende", f"{FLIGHT};{{marks}};{PERIOD}"),
    ("Cód. Origem;Cód Destino;Partida Prevista;Chegada Prevista;Seg;Ter;Qua;Qui;Sex;Sáb;Dom;Início Operação;Fim Operação",
     f"{FLIGHT};{{marks}};{PERIOD}"),
    ("From;To;Days;Origin;Destination;STD;STA;Seats", f"{PERIOD};{{days}};{FLIGHT};156"),
    ("carrier;fltno;depapt;arrapt;deptim;arrtim;arrday;elptim;days;stops;efffrom;effto;NFlts",
     "ZZ;{n};" + ENDS + ";" + PACKED + ";{later};0{hm};{days};0;{first:%Y%m%d};{last:%Y%m%d};{times}"),
]  # fmt: skip
WEEKLY_ASKED = [
    (f"{KNOWN};A;B;C;D;E;G;H;Valid from;Valid to", f"{FLIGHT};{{marks}};{PERIOD}"),
    (f"Date;Until;Days;{KNOWN}", f"{PERIOD};{{dots}};{FLIGHT}"),
    ("Mistä;Minne;Lähtö;Tulo;Päivät;Alkaa;Päättyy", f"{FLIGHT};{{dots}};{PERIOD}"),
    ("", f"{{n}};{PERIOD};{{dots}};{ENDS};{PACKED}"),
]


def table(layout, rows):
    header, pattern = layout
    return "\n".join([header, *(pattern.format(**row) for row in rows)])


def legs(text, **options):
    return sorted(leg[1:5] for leg in read(text, clock="UTC", dates=WEEK, **options).legs)


def cases(dated, weekly):
    return [
        pytest.param(table(layout, rows), id=layout[0][:60])
        for layouts, rows in ((dated, DATED), (weekly, WEEKLY))
        for layout in layouts
    ]


@pytest.mark.parametrize("text", cases(DATED_READ, WEEKLY_READ))
def test_a_layout_is_read_rightly(text):
    assert legs(text) == TRUTH


@pytest.mark.parametrize("text", cases(DATED_ASKED, WEEKLY_ASKED))
def test_an_unclear_layout_is_asked_about_once_with_the_right_guess(text):
    error = refusal(text, clock="UTC", dates=WEEK)
    assert "The best guess is --column" in str(error)
    assert legs(text, columns=error.choice.guess) == TRUTH


@pytest.mark.parametrize("text", cases(DATED_READ, WEEKLY_READ))
def test_no_layout_is_misread_when_a_header_means_nothing(text):
    header, body = text.split("\n", 1)
    headers = header.split(";")
    seeded = random.Random(header)
    for hidden in [
        *({at} for at in range(len(headers))),
        set(range(len(headers))),
        set(seeded.choices(range(len(headers)), k=3)),
    ]:
        # Nothing but its header says that a time is in UTC, or that it is the scheduled one.
        if (
            any(word in header for word in ("UTC", "FILED", "Planned", "Sched Out", "ATD", "Lähti"))
            or ";" not in header
        ):
            continue
        renamed = ";".join(f"Q{chr(97 + at)}x" if at in hidden else name for at, name in enumerate(headers))
        try:
            assert legs(f"{renamed}\n{body}") == TRUTH, renamed
        except ChoiceNeeded as question:
            assert question.choice.option == "columns"


DAILY = f"{KNOWN};{{}}\nMAD;BCN;08:00;09:20;{{}}\nBCN;MAD;10:10;11:35;{{}}\nMAD;BCN;13:00;14:20;{{}}"


@pytest.mark.parametrize(
    "column",
    [("Seats", 156, 156, 137), ("Gate", 3, 5, 3), ("Nr", 123, 124, 125), ("Turn", "0:45", "0:45", "1:00"),
     ("X", 1, 2, 3), ("Class", "F", "M", "F"), ("Updated", *["2025-11-02"] * 3), ("Tag", "red", "red", "blue"),
     ("Frequency", 7, 7, 7), ("Aircraft", 145, 146, 145), ("Y", "07:30", "09:40", "12:30"), ("Type", "J", "J", "C"),
     ("Route ID", 1, 1, 2), ("Season", *["W25"] * 3), ("Time of day", "early", "early", "noon")],
)  # fmt: skip
def test_a_column_with_no_bearing_is_left_out_quietly(column):
    result = reading(DAILY.format(*column), dates=WEEK)
    assert (len(result.instance.legs), result.warnings) == (21, ())


@pytest.mark.parametrize(
    "column",
    [("Frequency", 3, 3, 2), ("Per week", 14, 14, 3), ("X", 135, 135, 67), ("Except", "Sat", "", "Sun"),
     ("X", "", "", "Sat,Sun"), ("Return", "18:00", "19:00", "21:30"), ("X", "18:00", "19:00", "21:30"),
     ("X", "5 Jan", "5 Jan", "6 Jan"), ("Season", "W25", "W25", "S26"), ("Month", 1, 1, 2),
     ("X", *["2026-01-14"] * 3), ("X", "+03:00", "+05:30", "+03:00")],
)  # fmt: skip
def test_a_column_that_could_change_the_legs_is_asked_about_and_can_be_left_out(column):
    text = DAILY.format(*column)
    assert f'"{column[0]}"' in str(refusal(text, dates=WEEK))
    assert len(read(text, dates=WEEK, columns={"ignore": column[0]}).legs) == 21


@pytest.mark.parametrize(
    "text",
    [f"{KNOWN};X\nMAD;BCN;8:00;9:20;AM\nBCN;MAD;6:00;7:20;PM", "From;To;Dep hour;X;Arr hour;Y\nMAD;BCN;8;15;9;35",
     f"{KNOWN};Dep day offset\nMAD;BCN;22:00;23:20;0\nBCN;PMI;0:30;1:20;1"],
)  # fmt: skip
def test_a_time_in_several_cells_is_not_read_in_part(text):
    assert "must stand in one cell" in str(refusal(text, dates=WEEK))


def test_a_role_that_rests_on_values_alone_draws_a_warning():
    assert says(reading(DAILY.format("X", "1.3.5..", "1.3.5..", ".....67"), dates=WEEK).warnings, '"X"')


def test_days_up_to_seven_are_weekdays_only_from_a_monday_and_with_a_warning():
    text = DAILY.format("Day", 1, 1, 2)
    assert says(reading(text, dates=WEEK).warnings, "1 is Monday")
    guess = refusal(text, dates="2026-01-01..2026-01-07").choice.guess
    assert read(text, dates="2026-01-01..2026-01-07", columns=guess).span[0] == to_minutes(
        datetime(2026, 1, 1, 8)
    )


def test_the_days_of_a_month_show_only_far_down_a_table():
    rows = [f"{day};MAD;BCN;08:00;09:20" for day in range(1, 13) for _ in range(150)]
    schedule = read("\n".join([f"Day;{KNOWN}", *rows]), dates="2026-01-01..2026-01-31")
    assert (len(schedule.legs), schedule.span[0]) == (1800, to_minutes(datetime(2026, 1, 1, 8)))


@pytest.mark.parametrize("header", ["Distance,Cost", "Seats,Fare"])
def test_numbers_beside_arcs_are_not_times(header):
    assert read(f"From,To,{header}\nDEN,LAS,1010,1200\nLAS,DEN,1010,1150").kind == "periodic"


def test_a_countrys_code_in_brackets_is_no_airport():
    text = f"Date;{KNOWN}\n2026-01-12;Paris (FRA);Nice (FRA);08:00;09:20"
    assert read(text).airports == ("Nice (FRA)", "Paris (FRA)")
