"""A sheet with one trade in each row."""

import re
from typing import Any, NamedTuple

from fvadesk.readers.sheets import days, fx_trades
from fvadesk.readers.sheets import trade_terms as terms
from fvadesk.readers.sheets.layout import plain, spellings
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row
from fvadesk.readers.sheets.table import Table
from fvadesk.readers.sheets.tickers import read_fra
from fvadesk.readers.sheets.trade_columns import LEG_COLUMNS, TRADE_SHEET
from fvadesk.readers.sheets.words import DAY_COUNTS, DIRECTIONS, POSITIONS, YES_OR_NO, given
from fvadesk.solver.conventions.table import BUILT_IN, Conventions
from fvadesk.solver.errors import InvalidInput

_KINDS = spellings(
    {
        "swap": "ois,irs,interest rate swap,zero coupon swap,cancellable swap",
        "basis_swap": "basis",
        "fra": "",
        "loan": "",
        "deposit": "",
        "bond": "frn",
        "swaption": "bermudan,bermudan swaption",
        "cap": "",
        "floor": "",
        "cash_flows": "cash flow",
        "fx_forward": "fx spot,fx fwd,fx outright,ndf",
        "fx_swap": "",
        "fx_option": "",
        "cross_currency_swap": "cross currency,xccy,xccy swap,ccs",
    }
)
# A kind's name that promises a term, and the column that must then give it.
_PROMISES = {
    "bermudan": "exercise_dates",
    "bermudanswaption": "exercise_dates",
    "cancellableswap": "cancellation_dates",
    "frn": "floating_spread",
}
_FRA_SIDES = DIRECTIONS | {
    word: "payer" if side == "bought" else "receiver" for word, side in POSITIONS.items()
}
_DISCOUNTINGS = spellings(dict.fromkeys(["isda", "afma", "in_arrears"], ""))
_SYMBOLS = {"$": ("USD", "CAD", "AUD", "NZD", "SGD", "HKD"), "€": ("EUR",), "£": ("GBP",)}
_LEG_FIELDS = {name: name for name in LEG_COLUMNS} | {"cap": "coupon_cap", "floor": "coupon_floor"}
_SOURCES = {
    **{
        f"{outer}{leg}_leg.{name}": f"{leg}_{name}"
        for outer in ("", "swap.")
        for leg in ("fixed", "floating")
        for name in ("frequency", "day_count")
    },
    **{f"{leg}.{name}": f"coupon_{name}" for leg in ("leg", "floating_leg") for name in ("cap", "floor")},
    **{
        f"{side}.{name}": f"{side}_{column}"
        for side in ("receive", "pay")
        for name, column in _LEG_FIELDS.items()
    },
    **{f"{side}.{name}": f"{side}_{name}" for side in ("buy", "sell") for name in ("currency", "amount")},
    **{f"cancellation.{name}": f"cancellation_{name}" for name in ("position", "dates")},
    "fees.date": "fee_date",
    "fees.currency": "fee_currency",
    "far.date": "end",
    "repo.haircut": "repo_haircut",
    "repo.spread": "repo_spread",
}


class TradeSheet(NamedTuple):
    trades: list[dict[str, Any]]
    """In the API's form."""
    rows: list[Row]
    """The row behind each trade."""
    warnings: list[str]


def read_trade_sheet(data: bytes, options: SheetOptions, conventions: Conventions) -> TradeSheet:
    table = Table(data, options, TRADE_SHEET, conventions)
    return TradeSheet(table.each(lambda row: read_trade(row, None, conventions)), table.rows, table.warnings)


def read_trade(
    row: Row, default_index: str | None = None, conventions: Conventions = BUILT_IN
) -> dict[str, Any]:
    """The trade in the API's form. Without a `kind` it is a swap."""
    kind, word = row.choice("kind", _KINDS) or "swap", plain(row.cells.get("kind"))
    if column := _PROMISES.get(word):
        row.need(column, row.cells.get(column))
    trade = _Reader(row, default_index, conventions, word).read(kind)
    trade |= {
        "kind": kind,
        "id": row.text("id"),
        "mandatory_break": row.date("mandatory_break"),
        "fees": terms.fees(row, trade.get("position")),
    }
    _check_symbols(row, trade, conventions)
    row.refuse_unread(f"a {kind}")
    row.sources = _SOURCES
    return given(trade)


def _check_symbols(row: Row, trade: dict[str, Any], conventions: Conventions) -> None:
    for column in ("notional", "amount", "buy_amount", "sell_amount", "receive_notional", "pay_notional"):
        if symbol := re.search("[$€£]", str(row.cells.get(column))):
            part = trade.get(column.partition("_")[0]) if "_" in column else trade.get("swap", trade)
            part = part or {}
            index = conventions.find_index(part.get("index") or part.get("receive", {}).get("index") or "")
            currency = (
                index.currency if index else part.get("currency") or plain(row.cells.get("pair", ""))[:3]
            )
            if currency and currency.upper() not in _SYMBOLS[symbol[0]]:
                raise InvalidInput(row.place(column), f"is not in {currency.upper()}", row.cells[column])


class _Reader:
    def __init__(self, row: Row, default_index: str | None, conventions: Conventions, word: str) -> None:
        """`word` is the kind as the row spells it."""
        self.row, self.default_index, self.conventions, self.word = row, default_index, conventions, word

    def read(self, kind: str) -> dict[str, Any]:
        return {
            "swap": self._swap,
            "basis_swap": self._basis_swap,
            "fra": self._fra,
            "loan": self._debt,
            "deposit": self._debt,
            "bond": self._bond,
            "swaption": self._swaption,
            "cap": self._strip,
            "floor": self._strip,
            "cash_flows": self._cash_flow,
            "fx_forward": lambda: fx_trades.forward(self.row, self.word == "ndf"),
            "fx_swap": lambda: fx_trades.swap(self.row),
            "fx_option": lambda: fx_trades.option(self.row),
            "cross_currency_swap": self._cross_currency_swap,
        }[kind]()

    def _index(self, tenor: str | None = None) -> str | None:
        """The row's own, its currency's with that tenor, or its currency's usual one."""
        row = self.row
        index, currency = terms.own_index(row, self.conventions), terms.currency(row, "currency")
        if index is None and currency:
            tenor = row.tenor("index_tenor") or tenor
            every = [each for each in self.conventions.every_index if each.currency == currency]
            fitting = [each for each in every if not tenor or days.same_tenor(each.tenor, tenor)]
            if not fitting:
                cause = f"`{currency}` has no index here" + (f" with the tenor {tenor}" if tenor else "")
                raise InvalidInput(row.place("currency"), cause, currency, "one that GET /indices lists")
            index = fitting[0]
            if currency != "USD" and len(every) > 1:
                row.table.warn(f"rows in {currency} that name no index are taken to be on {index.name}")
        if index and index.tenor and self.word == "ois":
            raise InvalidInput(row.place("kind"), f"{index.name} has no overnight swaps", "OIS", "swap")
        return index.name if index else self.default_index

    def _scheduled(self) -> dict[str, Any]:
        return {"index": self._index(), "notional": self.row.amount("notional")} | terms.dating(self.row)

    def _plain_swap(self) -> dict[str, Any]:
        row = self.row
        is_zero_coupon = row.choice("zero_coupon", YES_OR_NO) or self.word == "zerocouponswap"
        floating = terms.periods(row, "floating_") | terms.floating_terms(row)
        return (
            self._scheduled()
            | terms.rates(row)
            | {
                "direction": row.choice("direction", DIRECTIONS),
                "fixed_leg": terms.periods(row, "fixed_")
                | {"payment_frequency": floating["payment_frequency"]},
                "floating_leg": floating,
                "zero_coupon": is_zero_coupon or None,
            }
        )

    def _swap(self) -> dict[str, Any]:
        row = self.row
        right = {
            "dates": terms.dates(row, "cancellation_dates"),
            "position": row.choice("cancellation_position", POSITIONS),
        }
        return self._plain_swap() | {"cancellation": right}

    def _swaption(self) -> dict[str, Any]:
        row, swap = self.row, self._plain_swap() | {"kind": "swap"}
        if swap["fixed_rate"] is None:
            swap["fixed_rate"] = row.rate("strike")
        return {
            "swap": swap,
            "position": row.choice("position", POSITIONS),
            "expiry": row.date_or_tenor("expiry"),
            "exercise_dates": terms.dates(row, "exercise_dates"),
            "settlement": row.choice("settlement", terms.SETTLEMENTS),
        }

    def _fra(self) -> dict[str, Any]:
        row = self.row
        column = next((c for c in ("start", "end", "tenor") if read_fra(row.cells.get(c))), "")
        short = row.read(column, read_fra)
        index = self._index(short.tenor if short else None)
        dates = (
            {"start": short.start, "end": short.tenor}
            if short
            else {"start": terms.start(row), "end": terms.end(row)}
        )
        return dates | {
            "index": index,
            "notional": row.amount("notional"),
            "direction": row.choice("direction", _FRA_SIDES) or row.choice("position", _FRA_SIDES),
            "fixed_rate": row.rate("fixed_rate"),
            "day_count": row.choice("day_count", DAY_COUNTS),
            "discounting": row.choice("discounting", _DISCOUNTINGS),
            "fixing_lag": row.count("fixing_lag"),
        }

    def _debt(self) -> dict[str, Any]:
        row = self.row
        return self._scheduled() | terms.rates(row) | {"leg": terms.periods(row) | terms.floating_terms(row)}

    def _bond(self) -> dict[str, Any]:
        row = self.row
        repo = {"haircut": row.rate("repo_haircut"), "spread": row.rate("repo_spread", "spread_unit")}
        return self._debt() | {"position": terms.position(row), "repo": repo}

    def _strip(self) -> dict[str, Any]:
        row = self.row
        return self._scheduled() | {
            "leg": terms.periods(row) | terms.fixing_terms(row),
            "strike": row.rate("strike"),
            "rate_steps": terms.rate_steps(row, "rate_steps", "rate_unit"),
            "position": terms.position(row),
        }

    def _cash_flow(self) -> dict[str, Any]:
        row = self.row
        flow = {
            "date": row.need("date", row.date("date")),
            "amount": row.need("amount", row.amount("amount")),
        }
        return {"currency": terms.currency(row, "currency"), "flows": [flow]}

    def _leg(self, side: str) -> dict[str, Any]:
        row, prefix = self.row, f"{side}_"
        index = terms.own_index(row, self.conventions, prefix)
        if not index and prefix + "fixed_rate" not in row.cells:
            row.need(prefix + "index", None)
        return (
            terms.periods(row, prefix)
            | terms.rates(row, prefix)
            | terms.floating_terms(row, prefix)
            | {
                "index": index and index.name,
                "currency": index.currency if index else terms.currency(row, prefix + "currency"),
                "notional": row.amount(prefix + "notional"),
                "notional_steps": terms.notional_steps(row, prefix),
            }
        )

    def _basis_swap(self) -> dict[str, Any]:
        row, legs = self.row, {side: self._leg(side) for side in ("receive", "pay")}
        currencies = {terms.currency(row, "currency"), *(leg.pop("currency") for leg in legs.values())} - {
            None
        }
        if len(currencies) > 1:
            cause = f"has the currencies {' and '.join(sorted(map(str, currencies)))}"
            raise InvalidInput(row.place("kind"), cause, None, "one, or the kind cross_currency_swap")
        return terms.dating(row) | legs | {"notional": row.amount("notional")}

    def _cross_currency_swap(self) -> dict[str, Any]:
        row = self.row
        return terms.dating(row) | {
            **{
                s: self._leg(s) | {"resets": row.choice(f"{s}_resets", YES_OR_NO)} for s in ("receive", "pay")
            },
            **{name: row.choice(name, YES_OR_NO) for name in ("initial_exchange", "final_exchange")},
        }
