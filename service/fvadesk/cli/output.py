"""Tables, lines and progress bars. Nothing that is printed is read as markup or as a control code."""

import json
import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn
from rich.table import Table
from rich.text import Text

# Wide, so that a figure or an id is never cut or wrapped.
_WIDTH = 10_000


def as_json(value: object) -> None:
    print(json.dumps(value, indent=2))


def _safe(text: object) -> str:
    return "" if text is None else "".join(c if c.isprintable() else "?" for c in str(text))


def line(text: str) -> None:
    print(_safe(text))


def notice(text: str) -> None:
    print(_safe(text), file=sys.stderr)


def table(headers: Sequence[str], rows: Iterable[Sequence[object]], *, texts: int = 1) -> None:
    """The first `texts` columns are aligned left, and the rest right."""
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for i, header in enumerate(headers):
        grid.add_column(Text(_safe(header)), justify="left" if i < texts else "right")
    for row in rows:
        grid.add_row(*(Text(_safe(cell)) for cell in row))
    Console(width=_WIDTH).print(grid)


def progress() -> Progress:
    """On standard error, and only on a terminal."""
    console = Console(stderr=True)
    columns = BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    return Progress(*columns, console=console, transient=True, disable=not console.is_terminal)


def money(amount: float | None, *, fine: bool = False) -> str:
    """`fine` is for the small units of the papers' firms."""
    digits = 6 if fine else 2
    return "" if amount is None else f"{round(amount, digits) + 0.0:,.{digits}f}"


def percent(rate: float | None) -> str:
    return "" if rate is None else f"{rate:.4%}"


def moment(text: str | None) -> str:
    return f"{text[:10]} {text[11:19]}" if text else ""
