"""A file of past fixings, as a central bank or an administrator publishes it."""

import datetime as dt
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from fvadesk.readers.sheets import days, numbers
from fvadesk.readers.sheets.cells import Grid, Line, Uncalculated, cell_at, letters, some
from fvadesk.readers.sheets.grid import read_grid
from fvadesk.readers.sheets.layout import Layout, plain, spellings
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row
from fvadesk.readers.sheets.series import Fit, Wanted
from fvadesk.readers.sheets.table import UNIT_WORDS, Sheet, is_filled
from fvadesk.solver.conventions.table import Conventions
from fvadesk.solver.errors import InvalidInput

_DATES = Layout(
    spellings({"date": "fixing date,effective date,reference date,rate date,time period,observation date"}),
    [("date",)],
)
_NO_FIXING = re.compile(r"[.\-–]*|#?n[./]?[adc]\.?|holiday|closed|no value.*|kein wert.*|bank holiday", re.I)
_PERCENT = re.compile(r"%|％|per ?cent|pct|prozent|procent|\bPCPA\b", re.I)
_HEADER_UNIT = re.compile(r"(?:[(\[ _]|^)(?:in )?(bps?|basis points|decimal)[)\]]?$", re.I)
# As a decimal, this would be a rate of 25%.
_SURELY_PERCENT = 0.25
_NEAR_DAYS = 31


class FixingSheet(NamedTuple):
    fixings: list[dict[str, Any]]
    """Each one's `date` and `rate`, in the API's form."""
    rows: list[Row]
    warnings: list[str]


def read_fixings(
    data: bytes,
    options: SheetOptions,
    name: str,
    conventions: Conventions,
    history: Mapping[int, float] | None = None,
) -> FixingSheet:
    """`name` is an index's own, or a pair. Its `history`, by ordinal, can settle the unit."""
    wanted, sheet = Wanted(name, conventions), Sheet(_grid(data, options), options)
    sheet.positions["date"] = _date_column(sheet.grid)
    lines, is_named = _lines_of(wanted, sheet, _dated_lines(sheet))
    column, fit = _rate_column(wanted, sheet, lines)
    if not is_named and fit < Fit.NAME:
        _check_titles(wanted, sheet)
    labels = [str(label) for label in _labels(sheet.grid, column)]
    sheet.positions["rate"], sheet.units["rate"] = column, _stated_unit(labels)
    given = [line for line in lines if _has_fixing(line[1], column)]
    if not given:
        raise InvalidInput(sheet.place(lines[0][0], column), f"holds no fixing of {name}")
    if len(given) < len(lines):
        sheet.warn(f"{len(lines) - len(given):,} rows without a rate are skipped")
    headers = sheet.header[1]
    is_remark = plain(cell_at(headers, column + 1)) in ("none", "note", "notes", "comment", "source")
    sheet.fill(given, [column + 1] if is_remark and headers else [])
    sheet.date_order = sheet.date_order or _date_order(sheet, lines)
    if wanted.index is None:
        rates = sheet.each(lambda row: row.figure("rate"))
    else:
        is_published = fit == Fit.CODE or _is_published(sheet, lines[0][1], wanted)
        unit = sheet.assume_unit(
            "fixings",
            [(row, "rate") for row in sheet.rows],
            "rate_unit",
            lambda largest: _unit(sheet, largest, is_published, history or {}),
        )
        rates = sheet.each(lambda row: row.rate("rate", assumed=unit))
    dates = sheet.each(lambda row: row.need("date", row.date("date")))
    fixings = [{"date": date, "rate": rate} for date, rate in zip(dates, rates, strict=True)]
    return FixingSheet(fixings, sheet.rows, sheet.warnings)


def _is_observation(cells: list[Any]) -> bool:
    dates = [days.is_date(cell) for cell in cells]
    return any(dates) and any(numbers.is_number(c) and not d for c, d in zip(cells, dates, strict=True))


def _is_header(cells: list[Any]) -> bool:
    return len(cells) > 1 and _DATES.is_header(cells) and not any(map(days.is_date, cells))


def _grid(data: bytes, options: SheetOptions) -> Grid:
    """The header is the last row above the observations that has several cells. There may be none."""
    grid = read_grid(data, options, lambda cells: _is_header(cells) or _is_observation(cells))
    if grid and _is_header(grid.header[1]):
        return grid
    if grid:
        titles = [line for line in grid.titles if not days.is_date(line[1][0])]
        header = next((line for line in reversed(titles) if len(line[1]) > 1), (0, []))
        above = [line for line in titles if line is not header]
        return replace(grid, titles=above, header=header, lines=[grid.header, *grid.lines])
    if grid := read_grid(data, options, lambda cells: len(cells) > 2 and all(map(days.is_date, cells[1:]))):
        rows = dict([grid.header, *grid.lines[:100]])
        columns = [
            (i + 1, [cell_at(rows.get(number, []), i) for number in range(1, min(max(rows), 300) + 1)])
            for i in range(len(grid.header[1]))
        ]
        return replace(grid, header=columns[0], lines=columns[1:], delimiter=None, is_transposed=True)
    accepted = "a CSV or XLSX file as the body, with a date and a rate in each row"
    raise InvalidInput(
        "body", "has no row with a date and a rate" if data.strip() else "is empty", None, accepted
    )


def _date_column(grid: Grid) -> int:
    headed = [i for i, header in enumerate(grid.header[1]) if header and _DATES.column(header)[0]]
    if headed:
        return headed[0]
    first = next((cells for _, cells in grid.lines if _is_observation(cells)), [])
    dated = [i for i, cell in enumerate(first) if days.is_date(cell)]
    # The day on which a rate was published is not the day that it is for.
    own = [i for i in dated if not re.search("publi|updat", str(cell_at(grid.header[1], i)), re.I)]
    return (own or dated or [0])[0]


def _dated_lines(sheet: Sheet) -> list[Line]:
    """A row without a date is a note, unless it holds a number, which would then be lost."""
    column, lines, notes = sheet.positions["date"], list[Line](), []
    for number, cells in sheet.grid.lines:
        date = cell_at(cells, column)
        has_value = any(numbers.is_number(c) or isinstance(c, Uncalculated) for c in cells)
        if (len(cells) > 1 and has_value) or days.is_date(date):
            lines.append((number, cells))
        elif _is_header(cells) and cells != sheet.header[1] and lines:
            cause = f"is a header that differs from the one in row {sheet.header[0]}"
            raise InvalidInput(f"row {number}", cause, None, "one header for all rows")
        else:
            notes.append(number)
    if notes:
        sheet.warn(f"these rows have no date, and are skipped as notes: {some(notes)}")
    if not lines:
        raise InvalidInput("body", "has no rows below its header", None, "at least one row")
    return lines


def _lines_of(wanted: Wanted, sheet: Sheet, lines: list[Line]) -> tuple[list[Line], bool]:
    """Those of the wanted series, where a column says which one each row holds, and whether it is named."""
    count, is_named = len(lines), False
    for column in range(max(len(cells) for _, cells in lines)):
        labels = {cell_at(cells, column) for _, cells in lines}
        if len(labels) > 200 or not all(_is_label(label) for label in labels):
            continue
        fits = {label: wanted.fit([label]) for label in labels}
        names_series = any(wanted.is_named_by(label) is not None or days.as_term(label) for label in labels)
        if not names_series:
            continue
        best = max(fits.values())
        if best < Fit.TENOR:
            if is_named:
                continue
            cause = f"holds {some(sorted(labels))}, and not {wanted.name}"
            raise InvalidInput(sheet.place(lines[0][0], column), cause, None, f"a file of {wanted.name}")
        lines = [line for line in lines if fits[line[1][column]] == best]
        is_named = is_named or best >= Fit.NAME
    if len(lines) < count:
        sheet.warn(f"{count - len(lines):,} rows of other series are ignored")
    return lines, is_named


def _is_label(cell: object) -> bool:
    return isinstance(cell, str) and bool(days.as_term(cell) or not numbers.is_number(cell))


def _labels(grid: Grid, column: int) -> list[Any]:
    """What stands above a column. A title, which is alone in its row, belongs to no column."""
    above = [] if grid.is_transposed else grid.titles
    cells = [cell_at(cells, column) for _, cells in (*above, grid.header) if len(cells) > 1]
    return [cell for cell in cells if cell is not None and not days.is_date(cell)]


def _rate_column(wanted: Wanted, sheet: Sheet, lines: list[Line]) -> tuple[int, Fit]:
    number, headers = sheet.header
    fits = {}
    for column in range(max(len(cells) for _, cells in lines)):
        cells = [cells[column] for _, cells in lines if _has_fixing(cells, column)]
        if column != sheet.positions["date"] and cells and not days.is_date(cells[0]):
            fit = wanted.fit(_labels(sheet.grid, column))
            if fit == Fit.RATE or any(numbers.is_number(c) and not _is_label(c) for c in cells):
                fits[column] = fit
    if not fits:
        raise InvalidInput("body", "has no column of rates", None, "a date and a rate in each row")
    best = [column for column, fit in fits.items() if fit == max(fits.values())]
    place, names = (
        sheet.place(number or lines[0][0], best[0]),
        [cell_at(headers, c) or letters(c) for c in fits],
    )
    if fits[best[0]] == Fit.OTHER:
        raise InvalidInput(
            place, f"holds {some(names)}, and not {wanted.name}", None, f"a file of {wanted.name}"
        )
    if len(best) > 1:
        cause = f"is one of several columns that could hold {wanted.name}: {some(names)}"
        raise InvalidInput(place, cause, None, f"one column headed {wanted.name}")
    if others := [name for column, name in zip(fits, names, strict=True) if column != best[0]]:
        sheet.warn(f"the rates are those of column {letters(best[0])}; these are ignored: {some(others)}")
    return best[0], fits[best[0]]


def _check_titles(wanted: Wanted, sheet: Sheet) -> None:
    texts = [(number, cell) for number, cells in (*sheet.grid.titles, sheet.header) for cell in cells if cell]
    named = [(number, text, fits) for number, text in texts if (fits := wanted.is_named_by(text)) is not None]
    if not named:
        sheet.warn(f"the file does not name its series, and is taken to hold {wanted.name}")
    elif not any(fits for _, _, fits in named):
        number, text, _ = named[0]
        raise InvalidInput(f"row {number}", f"names another series than {wanted.name}", str(text)[:100])


def _has_fixing(cells: list[Any], column: int) -> bool:
    return is_filled(cells, column) and not _NO_FIXING.fullmatch(str(cells[column]))


def _stated_unit(labels: list[str]) -> str | None:
    if labels and (match := _HEADER_UNIT.search(labels[-1])):
        return numbers.unit_named(match[1])
    return "percent" if any(_PERCENT.search(label) for label in labels) else None


def _is_published(sheet: Sheet, first: list[Any], wanted: Wanted) -> bool:
    """Whether the layout is a publisher's, or a title says percent."""
    headers = [plain(header) for header in sheet.header[1]]
    texts = [str(cell) for _, cells in sheet.grid.titles for cell in cells]
    # FRED once headed its dates DATE, and gives overnight rates to two decimals.
    is_old_fred = sheet.header[1] == ["DATE", wanted.name] and all(
        re.fullmatch(r"-?[0-9]+\.[0-9]{2}", str(row.cells.get("rate"))) for row in sheet.rows
    )
    return (
        is_old_fred
        or sheet.grid.is_transposed
        or not {"observationdate", "obsvalue", "timeperiod", "ratetype", "percentrate"}.isdisjoint(headers)
        or {"group", "series"} <= set(headers)
        or any(_PERCENT.search(text) for text in texts)
        or any(wanted.fit([text]) == Fit.CODE for text in (*texts, *first))
    )


def _unit(sheet: Sheet, largest: float, is_published: bool, history: Mapping[int, float]) -> str | None:
    if is_published or largest >= _SURELY_PERCENT:
        return "percent"
    for row in (sheet.rows[0], sheet.rows[-1]):
        day = dt.date.fromisoformat(row.need("date", row.date("date"))).toordinal()
        near = sorted(history.keys() & range(day - _NEAR_DAYS, day + _NEAR_DAYS), key=lambda d: abs(d - day))
        sizes = numbers.bare_sizes([row.cells["rate"]])
        if near and sizes and history[near[0]]:
            for unit in ("decimal", "percent"):
                if 0.25 < float(sizes[0].scaleb(numbers.POWERS[unit])) / abs(history[near[0]]) < 4:
                    sheet.warn(f"{UNIT_WORDS[unit]} would agree with the stored fixings")
                    return unit
    return None


def _date_order(sheet: Sheet, lines: list[Line]) -> str | None:
    """The order that rows without a rate show, the publisher's, or the one that gives a run of weekdays."""
    if shown := days.date_order(str(cell_at(cells, sheet.positions["date"])) for _, cells in lines):
        return shown
    try:
        found = {
            order: sorted({days.read_date(row.cells.get("date"), order) for row in sheet.rows})
            for order in ("dmy", "mdy")
        }
    except InvalidInput:
        return None
    if found["dmy"] == found["mdy"]:
        return None
    runs = [
        order
        for order, dates in found.items()
        if len(dates) > 2 and (dates[-1] - dates[0]).days < 12 and all(d.weekday() < 5 for d in dates)
    ]
    is_new_york_fed = [plain(header) for header in sheet.header[1][:2]] == ["effectivedate", "ratetype"]
    order = "mdy" if is_new_york_fed else runs[0] if runs else None
    if order:
        sheet.warn(f"dates are read with the {'day' if order == 'dmy' else 'month'} first")
    return order
