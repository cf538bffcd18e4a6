"""A correlation matrix: the same factors down and across. One triangle is enough."""

import re
from collections.abc import Collection
from typing import Any, NamedTuple

from fvadesk.readers.sheets import numbers
from fvadesk.readers.sheets.cells import cell_at
from fvadesk.readers.sheets.grid import read_grid
from fvadesk.readers.sheets.layout import plain
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row
from fvadesk.readers.sheets.table import Sheet
from fvadesk.solver.conventions.currencies import CURRENCIES
from fvadesk.solver.conventions.table import Conventions
from fvadesk.solver.errors import InvalidInput

_FACTOR = re.compile(r"(?:rates?|ir)?([a-z]{3})(?:rates?|ir)?|(?:fx)?([a-z]{6})(?:fx|spot)?")
_ACCEPTED = "a factor such as rate:EUR, EUR, fx:EURUSD or EUR/USD"


class CorrelationSheet(NamedTuple):
    correlations: list[dict[str, Any]]
    """In the API's form."""
    rows: list[Row]
    warnings: list[str]


def factor_named(header: object, conventions: Conventions, currencies: Collection[str]) -> str | None:
    if index := conventions.find_index(str(header)[:80]):
        return f"rate:{index.currency}"
    match = _FACTOR.fullmatch(plain(header))
    name = (match[1] or match[2]).upper() if match else ""
    return (
        f"{'fx' if name[3:] else 'rate'}:{name}"
        if name[:3] in currencies and name[-3:] in currencies
        else None
    )


def read_correlations(
    data: bytes, options: SheetOptions, conventions: Conventions, currencies: Collection[str]
) -> CorrelationSheet:
    """Factors of other currencies than these are left out."""
    known = {*CURRENCIES, *currencies}

    def factor(value: object) -> str | None:
        return factor_named(value, conventions, known)

    grid = read_grid(data, options, lambda cells: sum(factor(cell) is not None for cell in cells) > 1)
    if grid is None:
        accepted = f"a CSV or XLSX file with {_ACCEPTED} above each column, and before each row"
        raise InvalidInput("body", "has no row of factors" if data.strip() else "is empty", None, accepted)
    sheet, (number, headers) = Sheet(grid, options), grid.header
    first = next(i for i, header in enumerate(headers) if factor(header))
    if first == 0:
        raise InvalidInput(sheet.place(number, 0), "stands above the rows' names", None, "an empty corner")
    for i in range(first, max(len(cells) for _, cells in (grid.header, *grid.lines))):
        name = factor(cell_at(headers, i))
        if name is None or name in sheet.positions:
            cause = f"is a second column of {name}" if name else "is not a factor"
            raise InvalidInput(sheet.place(number, i), cause, str(cell_at(headers, i)), _ACCEPTED)
        sheet.positions[name] = i
    factors, sheet.positions["factor"] = list(sheet.positions), first - 1
    sheet.fill([line for line in grid.lines if len(line[1]) > first])
    # The diagonal shows the scale.
    diagonal = numbers.bare_sizes(row.cells.get(factor(row.cells.get("factor")) or "") for row in sheet.rows)
    unit = "percent" if diagonal and set(diagonal) == {100} else "decimal"
    if unit == "percent":
        sheet.warn("the diagonal is 100, so the correlations are read as percent")
    found: dict[frozenset[str], tuple[Row, dict[str, Any]]] = {}

    def read(row: Row) -> None:
        own = row.read("factor", factor)
        if own is None:
            raise InvalidInput(
                row.place("factor"), "is not a factor", str(row.cells.get("factor")), _ACCEPTED
            )
        for other in (name for name in factors if name in row.cells):
            value = row.need(other, row.rate(other, "", unit))
            if abs(value) > 1 or (other == own and value != 1):
                accepted = "1 on the diagonal, and from -1 to 1 elsewhere"
                raise InvalidInput(row.place(other), "is not a correlation", value, accepted)
            cell = Row(sheet, row.number, {}, set(), dict.fromkeys(["", "value", "between"], other))
            twin, item = found.setdefault(
                frozenset((own, other)), (cell, {"between": [own, other], "value": value})
            )
            if abs(item["value"] - value) > 1e-9:
                cause = f"differs from {item['value']:g} in row {twin.number}"
                raise InvalidInput(row.place(other), cause, value, "a symmetric matrix")

    sheet.each(read)
    named = {name for pair in found for name in pair}
    others = {name for name in named if not {name[-3:], name.partition(":")[2][:3]} <= set(currencies)}
    if others:
        sheet.warn(f"the firm lacks these factors, so they are ignored: {', '.join(sorted(others))}")
    kept = [entry for pair, entry in found.items() if len(pair) == 2 and not pair & others]
    if not kept:
        raise InvalidInput("body", "has no correlation between two of the firm's factors", None, _ACCEPTED)
    return CorrelationSheet([item for _, item in kept], [row for row, _ in kept], sheet.warnings)
