"""Trades in two currencies, as a desk says them. A notional is in the pair's first currency."""

from decimal import Decimal

from fvadesk.cli import fields, output, units
from fvadesk.cli.words import POSITIONS, Terms, Words
from fvadesk.solver.conventions.currencies import looks_inverted

_LEGS = {"pay": "pay", "rec": "receive", "receive": "receive"}


def read_fx(words: Words) -> Terms:
    words.form = "buy|sell PAIR [call|put|swap] TERM NOTIONAL [@RATE], such as `buy EURUSD 1Y 10m`"
    position, pair = words.choice(POSITIONS), words.take_if(r"[a-z]{3}/?[a-z]{3}")
    if pair is None:
        raise words.unclear()
    pair, product = pair.upper().replace("/", ""), words.take_if("call|put|swap")
    is_spot = product is None and words.take_if("spot")
    size = {"notional": units.amount("notional", words.take())} if is_spot else words.term_and_notional()
    if "start" in size and product != "swap":
        raise words.unclear()
    notional, date, rate = size["notional"], size.get("end"), _rate(words, pair)
    if product is None:
        return {
            "kind": "fx_forward",
            **_sides(pair, notional, rate, buys=position == "bought"),
            **fields.given(date=date),
        }
    if product != "swap":
        sides = _sides(pair, notional, rate, buys=product == "call")
        return {"kind": "fx_option", "position": position, "expiry": date, **sides}
    if rate is None:
        raise words.unclear("an FX swap needs its near rate; ")
    near = _sides(pair, notional, rate, buys=position == "bought") | fields.given(date=size.get("start"))
    far = _sides(pair, notional, _rate(words, pair), buys=position == "sold") | {"date": date}
    return {"kind": "fx_swap", "near": near, "far": far}


def _rate(words: Words, pair: str) -> float | None:
    if (word := words.take_if(r"@.+|[0-9.].*")) is None:
        return None
    rate = units.exchange_rate("rate", word)
    if looks_inverted(pair, rate):
        output.warning(f"{word} looks inverted for {pair}")
    return rate


def _sides(pair: str, notional: float, rate: float | None, *, buys: bool) -> Terms:
    """`buys` says whether the pair's first currency is bought."""
    first = {"currency": pair[:3], "amount": notional}
    second = fields.given(
        currency=pair[3:], amount=rate and float(Decimal(repr(notional)) * Decimal(repr(rate)))
    )
    return {"buy": first, "sell": second} if buys else {"buy": second, "sell": first}


def read_cross_currency(words: Words) -> Terms:
    words.form = (
        "xccy TERM receive CURRENCY NOTIONAL [@RATE or +SPREAD] [INDEX] pay CURRENCY NOTIONAL [the same]"
    )
    words.take()
    trade: Terms = {"kind": "cross_currency_swap", **words.term()}
    for _ in range(2):
        side, currency = words.choice(_LEGS), words.take().upper()
        if side in trade:
            raise words.unclear()
        leg = {"currency": currency, "notional": units.amount("notional", words.take())}
        if (rate := words.rate()) is not None:
            trade[side] = leg | {"fixed_rate": rate}
            continue
        spread, index = words.spread(), words.take_if(r"(?!(pay|rec|receive)$)[a-z].*")
        trade[side] = leg | fields.given(
            index=index.upper() if index else words.usual(currency), floating_spread=spread
        )
    return trade
