"""A trade as a desk says it: pay fixed 10Y 25m @3.85%, or sell EURUSD call 1Y 5m @1.15."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from fvadesk.cli import fields, fx_shorthand, units
from fvadesk.cli.words import DIRECTIONS, POSITIONS, Terms, UsualIndex, Words

_FORM = "pay|receive TERM NOTIONAL [@RATE], such as `pay 10Y 25m` or `receive 2Yx5Y 10m @3.85%`"


def read_trade(arguments: Sequence[str], usual: UsualIndex) -> dict[str, Any]:
    """The trade in the API's form. Words with `=` give further fields, or all of them."""
    parts = [part for argument in arguments for part in ([argument] if "{" in argument else argument.split())]
    more = fields.read("trade", [part for part in parts if "=" in part])
    words = Words([part for part in parts if "=" not in part], usual, _FORM)
    if "kind" in more and not words.left:
        return fields.changed({}, more)
    trade = fields.changed(_reader(words)(words), more)
    words.check_all_read()
    if "exercise_dates" in trade:
        trade.pop("expiry", None)
    return trade


def solved_field(trade: dict[str, Any]) -> str | None:
    """The rate that a trade leaves open, if it does."""
    kind = trade.get("kind")
    if kind in ("swap", "fra") or (kind in ("loan", "deposit") and "floating_spread" not in trade):
        return None if "fixed_rate" in trade else "fixed_rate"
    if kind == "basis_swap":
        is_given = any(
            _has(trade, leg, name) for leg in ("receive", "pay") for name in ("floating_spread", "fixed_rate")
        )
        return None if is_given else "receive.floating_spread"
    if kind in ("fx_forward", "fx_swap"):
        exchange = trade.get("far", trade)
        return None if all(_has(exchange, side, "amount") for side in ("buy", "sell")) else "forward_rate"
    return None


def _has(terms: object, part: str, name: str) -> bool:
    """FIELD=VALUE can put anything anywhere. The service refuses what does not fit."""
    return isinstance(terms, dict) and isinstance(terms.get(part), dict) and name in terms[part]


def _reader(words: Words) -> Callable[[Words], Terms]:
    first, second = [*words.left, "", ""][:2]
    if first in POSITIONS:
        return _AFTER_A_POSITION.get(second, fx_shorthand.read_fx)
    if first in DIRECTIONS:
        return _fra if second == "fra" else _swap
    return _BY_NAME.get(first, _swap)


def _swap(words: Words) -> Terms:
    trade = {"kind": "swap", "direction": words.choice(DIRECTIONS), **words.term_and_notional()}
    return trade | _rates(words) | {"index": words.index()}


def _rates(words: Words) -> Terms:
    return fields.given(fixed_rate=words.rate(), floating_spread=words.spread())


def _fra(words: Words) -> Terms:
    words.form = "pay|receive fra 3x9 NOTIONAL [@RATE] INDEX"
    direction, _, months = (
        words.choice(DIRECTIONS),
        words.take(),
        re.fullmatch(r"(\d{1,3})x(\d{1,3})", words.take()),
    )
    if not months or not 0 < int(months[1]) < int(months[2]):
        raise words.unclear()
    dates = {"start": f"{int(months[1])}M", "end": f"{int(months[2]) - int(months[1])}M"}
    trade = {
        "kind": "fra",
        "direction": direction,
        **dates,
        "notional": units.amount("notional", words.take()),
    }
    return trade | fields.given(fixed_rate=words.rate()) | {"index": words.index()}


def _debt(words: Words) -> Terms:
    words.form = "loan|deposit|buy bond|sell bond TERM NOTIONAL [@RATE or +SPREAD]"
    trade = {"position": words.choice(POSITIONS)} if words.left[0] in POSITIONS else {}
    return {
        "kind": words.take(),
        **trade,
        **words.term_and_notional(),
        **_rates(words),
        "index": words.index(),
    }


def _cap(words: Words) -> Terms:
    words.form = "buy|sell cap|floor TERM NOTIONAL @STRIKE"
    position = words.choice(POSITIONS)
    trade = {"kind": words.take(), "position": position, **words.term_and_notional()}
    return trade | fields.given(strike=words.rate()) | {"index": words.index()}


def _swaption(words: Words) -> Terms:
    words.form = "buy|sell payer|receiver EXPIRYxTERM NOTIONAL @STRIKE, such as `buy payer 1Yx5Y 10m @4%`"
    position, swap = words.choice(POSITIONS), _swap(words)
    expiry = fields.given(expiry=swap.pop("start", None))
    return {"kind": "swaption", "position": position, **expiry, "swap": swap}


def _basis_swap(words: Words) -> Terms:
    words.form = "basis TERM NOTIONAL INDEX_RECEIVED INDEX_PAID [+SPREAD]"
    words.take()
    trade = {"kind": "basis_swap", **words.term_and_notional()}
    received, paid = words.take().upper(), words.take().upper()
    return trade | {
        "receive": fields.given(index=received, floating_spread=words.spread()),
        "pay": {"index": paid},
    }


_BY_NAME = {"loan": _debt, "deposit": _debt, "basis": _basis_swap, "xccy": fx_shorthand.read_cross_currency}
_AFTER_A_POSITION = {"bond": _debt, "cap": _cap, "floor": _cap, "payer": _swaption, "receiver": _swaption}
