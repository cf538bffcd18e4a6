"""`fvadesk quote --file`: a result or an error for each row."""

import hashlib
import json
from argparse import Namespace
from collections import Counter
from pathlib import Path
from typing import Any

from fvadesk.cli import output, quote_request
from fvadesk.cli.arguments import SHEET_OPTIONS
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.remote import Service
from fvadesk.readers.sheets.layout import Layout, spellings
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row
from fvadesk.readers.sheets.table import Table
from fvadesk.readers.sheets.trade_columns import COLUMNS, TRADE_SHEET
from fvadesk.readers.sheets.trades import read_trade
from fvadesk.readers.validation import validate
from fvadesk.solver.errors import InvalidInput

_SHEET = Layout(
    spellings(COLUMNS | {"netting_set": "client", "reference": "", "price": "upfront"}),
    TRADE_SHEET.needs,
    TRADE_SHEET.harmless,
    TRADE_SHEET.ignorable,
)


def quote_rows(args: Namespace) -> Exit:
    options = validate(
        SheetOptions, {name: getattr(args, name) for name in SHEET_OPTIONS if getattr(args, name)}
    )
    table = Table(Path(args.file).read_bytes(), options, _SHEET)
    service = Service(args)
    firm = service.market_firm(args.firm)
    results: list[dict[str, Any]] = []
    seen: Counter[str] = Counter()
    try:
        with output.progress() as bar:
            for row in bar.track(table.rows):
                results.append({"row": row.number, **_quote_row(args, service, firm, row, seen)})
    finally:  # If the service goes away, the rows so far are stored and must be shown.
        _show(results, args.json)
        for warning in table.warnings:
            output.notice(f"warning: {warning}")
        args.json = False
    return Exit.PARTLY if any("error" in result for result in results) else Exit.OK


def _quote_row(
    args: Namespace, service: Service, firm: dict[str, Any], row: Row, seen: Counter[str]
) -> dict[str, Any]:
    try:
        own = {
            "netting_set": row.text("netting_set"),
            "reference": row.text("reference"),
            "price": row.amount("price"),
        }
        trade = read_trade(row, quote_request.index(firm))
    except InvalidInput as fault:
        return {"error": str(fault)}
    body = (
        {"reference": trade.get("id")}
        | quote_request.request(args, trade)
        | {"firm": args.firm or firm["name"]}
    )
    body |= {name: value for name, value in own.items() if value is not None}
    # A row is known by its content, so that a file can be run again after rows were added or moved.
    content = hashlib.sha256(json.dumps(body, sort_keys=True).encode()).hexdigest()[:24]
    seen[content] += 1
    try:
        answer = service.post(quote_request.route(args), body, part=f"-{content}-{seen[content]}")
        return {"id": trade.get("id"), "quote": answer}
    except Failure as failure:
        if failure.code != Exit.REFUSED:
            raise
        return {"id": trade.get("id"), "error": "; ".join(str(failure).splitlines())}


def _show(results: list[dict[str, Any]], as_json: bool) -> None:
    if as_json:
        output.as_json(results)
        return

    def cells(answer: dict[str, Any]) -> list[str]:
        figures = [
            answer["risk_free_value"],
            answer["xva"]["cva"],
            answer["fva"]["expected"],
            answer["breakeven_price"],
        ]
        solved = answer["solution"] and answer["solution"]["value"]
        return [answer.get("id", ""), *map(output.money, figures), output.percent(solved)]

    rows = [[r["row"], r.get("id"), *(cells(r["quote"]) if "quote" in r else ["error"])] for r in results]
    headers = [
        "row",
        "trade",
        "quote",
        "risk-free value",
        "CVA",
        "expected FVA",
        "breakeven price",
        "solved rate",
    ]
    output.table(headers, rows, texts=3)
    for result in results:
        if error := result.get("error"):
            output.notice(error if error.startswith("row ") else f"row {result['row']}: {error}")
    for warning in dict.fromkeys(w for r in results if "quote" in r for w in r["quote"]["warnings"]):
        output.notice(f"warning: {warning}")
