"""Tables, lines and progress bars. Nothing that is printed is read as markup or as a control code."""

import json
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn
from rich.table import Table
from rich.text import Text

# Wide, so that a figure or an id is never cut or wrapped.
_WIDTH = 10_000
_NAMED_TRADE = re.compile(r"[\w.]*\b(?:trades|add)\[\d+\]\.?(\S*): (trade `[^`]*`): ")
_PLACE_OF_AN_ID = re.compile(r"[\w.]*\b(?:trades|add|remove)\[\d+\](?:\.id)?: (?=[^:;]*`)")
_COMMANDS = {
    "GET /indices": "indices list",
    "POST /fixings/import": "fixings import",
    "POST /fixings": "fixings add",
}


def as_json(value: object) -> None:
    print(json.dumps(value, indent=2))


def _safe(text: object) -> str:
    return "" if text is None else "".join(c if c.isprintable() else "?" for c in str(text))


def line(text: str) -> None:
    print(_safe(text))


def notice(text: str) -> None:
    print(_safe(text), file=sys.stderr)


def warning(text: str) -> None:
    """On standard error, and in colour on a terminal."""
    said = Text.assemble(("warning: ", "bold yellow"), (_safe(plainly(text)), "yellow"))
    Console(stderr=True, width=_WIDTH).print(said, soft_wrap=True)


def warnings(answer: Mapping[str, Any]) -> None:
    for proxy in answer.get("proxies", ()):
        notice(f"proxy: {proxy}")
    for text in answer.get("warnings", ()):
        warning(text)


def plainly(message: str) -> str:
    """The service's message, with a trade's id in place of its position, and commands in place of routes."""
    message = _NAMED_TRADE.sub(lambda found: ", ".join(filter(None, (found[2], found[1]))) + ": ", message)
    message = _PLACE_OF_AN_ID.sub("", message)
    message = message.replace("GET /indices lists", "GET /indices shows")
    for route, command in _COMMANDS.items():
        message = re.sub(rf"{route}(?![/\w])", f"`fvadesk {command}`", message)
    return message


def version(record: Mapping[str, Any]) -> str:
    return "{name}, version {version} ({id})".format_map(record)


def records(found: Sequence[Mapping[str, Any]], columns: Sequence[str], *, texts: int, is_json: bool) -> None:
    if is_json:
        as_json(found)
    else:
        table(columns, [[item.get(name) for name in columns] for item in found], texts=texts)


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


def short_percent(rate: float) -> str:
    return f"{100 * rate:.8g}%"


def size(amount: float | None) -> str:
    """A notional or a threshold, without empty decimals."""
    return money(amount).removesuffix(".00")


def moment(text: str | None) -> str:
    return f"{text[:10]} {text[11:19]}" if text else ""
