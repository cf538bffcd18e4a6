"""A stream's `cashflows`, held against the periods that its terms give.

If the document says that the two match, the terms count, and a difference gets a warning. If it does not, the
cash flows count, so a difference refuses the trade.
"""

from collections.abc import Iterator
from itertools import pairwise

from fvadesk.readers.fpml.dates import NEAR, iso
from fvadesk.readers.fpml.elements import Element
from fvadesk.readers.fpml.reading import Reading
from fvadesk.readers.fpml.streams import Stream
from fvadesk.solver.trades.legs import MOST_STEPS

_Differences = Iterator[tuple[Element, str]]
"""Each element that differs, and what the terms give."""
_ROUNDING = 1.0


def check_cashflows(stream: Stream, reading: Reading) -> None:
    cashflows = stream.element.find("cashflows")
    if cashflows is None:
        return
    terms_count = cashflows.need("cashflowsMatchParameters").flag()
    for element, expected in (*_in_payments(cashflows, stream), *_in_exchanges(cashflows, stream)):
        if not terms_count:
            raise element.refusal("departs from the stream's terms, which is not priced", expected)
        reading.warn(
            element, f"in `cashflows` differs from the stream's terms, which count and give {expected}"
        )
        break
    if terms_count:
        cashflows.settle()


def _date(holder: Element, name: str, day: int) -> _Differences:
    for prefix, slack in (("adjusted", 0), ("unadjusted", 2 * NEAR)):
        if (stated := holder.find(prefix + name)) and abs(stated.day() - day) > slack:
            yield stated, iso(day)


def _number(stated: Element | None, expected: float, slack: float) -> _Differences:
    if stated and abs(stated.number() - expected) > slack:
        yield stated, f"{expected:.12g}"


def _in_payments(cashflows: Element, stream: Stream) -> _Differences:
    schedule, payments = stream.schedule, cashflows.every("paymentCalculationPeriod", most=MOST_STEPS)
    periods = [
        (payment, period)
        for payment in payments
        for period in payment.every("calculationPeriod", most=MOST_STEPS)
    ]
    if periods and len(periods) != len(schedule.starts):
        yield payments[0], f"{len(schedule.starts)} calculation periods"
        return
    for i, (payment, period) in enumerate(periods):
        start = schedule.starts[i]
        yield from _date(payment, "PaymentDate", schedule.payments[i])
        yield from _date(period, "StartDate", start)
        yield from _date(period, "EndDate", schedule.ends[i])
        if not stream.linked:
            yield from _number(period.find("notionalAmount"), stream.notional.on(start), _ROUNDING)
        if not stream.index:
            yield from _number(period.find("fixedRate"), stream.rate.on(start), 1e-12)


def _in_exchanges(cashflows: Element, stream: Stream) -> _Differences:
    """A stream's payer gets its principal at the start, which is written as a negative amount."""
    stated, schedule = cashflows.every("principalExchange", most=MOST_STEPS), stream.schedule
    if not stated or stream.linked:
        for exchange in stated:
            exchange.is_opened = False
        return
    notionals = [0.0, *map(stream.notional.on, schedule.starts), 0.0]
    initial, intermediate, final = stream.exchanges
    are_exchanged = [initial, *[intermediate] * (len(schedule.starts) - 1), final]
    expected = [
        (day, before - after)
        for day, (before, after), is_exchanged in zip(
            [*schedule.starts, schedule.ends[-1]], pairwise(notionals), are_exchanged, strict=True
        )
        if is_exchanged and before != after
    ]
    if len(stated) != len(expected):
        yield stated[0], f"{len(expected)} exchanges of principal"
        return
    for exchange, (day, amount) in zip(stated, expected, strict=True):
        for name in ("adjustedPrincipalExchangeDate", "unadjustedPrincipalExchangeDate"):
            if (date := exchange.find(name)) and abs(date.day() - day) > 3:
                yield date, iso(day)
        yield from _number(exchange.find("principalExchangeAmount"), amount, _ROUNDING)
