"""A `swap`, as a swap, a basis swap or a cross-currency swap."""

from dataclasses import replace

from fvadesk.readers.fpml.cashflows import check_cashflows
from fvadesk.readers.fpml.dates import iso, read_fixing_offset, read_lag, read_rule
from fvadesk.readers.fpml.elements import Element
from fvadesk.readers.fpml.exercise import read_early_termination, read_exercise_days
from fvadesk.readers.fpml.payments import read_fees, with_fees
from fvadesk.readers.fpml.reading import Reading, Terms, given, position
from fvadesk.readers.fpml.schedules import shared_term
from fvadesk.readers.fpml.streams import Stream, add_limits, read_stream

_MOST_STREAMS = 8
# A floating leg that pays nothing, and needs no fixing.
_IDLE_LEG: Terms = {"frequency": 0, "first_fixing": 0.0, "notional_steps": []}


def read_streams(swap: Element, reading: Reading) -> list[Stream]:
    swap.need("swapStream")
    swap.find("additionalTerms")
    streams = [read_stream(element, reading) for element in swap.every("swapStream", most=_MOST_STREAMS)]
    for stream in streams:
        add_limits(stream)
        check_cashflows(stream, reading)
    return streams


def read_swap(swap: Element, reading: Reading) -> list[Terms]:
    streams = read_streams(swap, reading)
    if len({stream.currency for stream in streams}) > 1:
        trades = [_cross_currency_swap(swap, streams, reading)]
    else:
        trades = in_one_currency(streams, reading)
    fees = read_fees(swap, reading, "additionalPayment")
    if provision := swap.find("cancelableProvision"):
        if not is_fixed_for_floating(trades, streams):
            raise provision.refusal("is priced only on a fixed rate against a floating one, in one currency")
        days = read_exercise_days(provision, streams, reading)
        trades[0]["cancellation"] = {
            "position": position(reading.buys(provision)),
            "dates": list(map(iso, days)),
        }
        fees += read_fees(provision, reading, "initialFee")
    broken = read_early_termination(swap, reading)
    return with_fees([trade | broken for trade in trades], fees)


def is_fixed_for_floating(trades: list[Terms], streams: list[Stream]) -> bool:
    is_one_swap = [trade["kind"] for trade in trades] == ["swap"]
    return is_one_swap and len(streams) == 2 and not any(stream.known_amounts for stream in streams)


def legs_of(streams: list[Stream], reading: Reading) -> tuple[Terms, list[Terms]] | None:
    """The trade's term, and each stream's leg without its rate. None if their terms differ."""
    shared = shared_term([stream.schedule for stream in streams], reading)
    if shared is None:
        return None
    return shared[0], [dates | stream.terms for dates, stream in zip(shared[1], streams, strict=True)]


def alone(stream: Stream, reading: Reading) -> tuple[Terms, Terms]:
    """The terms of a trade that has only this stream, and its leg."""
    laid_out = legs_of([stream], reading)
    assert laid_out is not None
    return laid_out[0] | stream.notional_terms(), laid_out[1][0]


def _is_pair(streams: list[Stream]) -> bool:
    return sorted(stream.is_received for stream in streams) == [False, True]


def in_one_currency(streams: list[Stream], reading: Reading) -> list[Terms]:
    """One trade if there are two streams with one term and a floating rate, or else one for each stream."""
    first, last = streams[0], streams[-1]
    for stream in streams:
        if stream.linked:
            raise stream.linked.refusal("needs a stream in another currency")
    terms = [(s.exchanges, s.notional, s.schedule.starts[0], s.schedule.ends[-1]) for s in streams]
    if not (_is_pair(streams) and terms[0] == terms[1]):
        for stream in streams:
            if any(stream.exchanges):
                cause = "in one currency are priced only if they cancel out"
                raise stream.element.need("principalExchanges").refusal(cause)
    fees = [fee for stream in streams for fee in _known_payments(stream)]
    sized = next((stream for stream in streams if not stream.known_amounts), None)
    if sized is None:
        raise first.element.refusal("no stream has a notional", "a `calculation` in at least one")
    streams = [
        replace(s, notional=sized.notional._replace(steps=[])) if s.known_amounts else s for s in streams
    ]
    laid_out = legs_of(streams, reading) if _is_pair(streams) and (first.index or last.index) else None
    if laid_out:
        return with_fees([_pair(streams, *laid_out)], fees)
    if len(streams) > 1:
        reading.warn(first.element, "each is stored as a swap of its own, so gross notional counts each")
    singles = [_single(stream, reading) | {"id": str(i)} for i, stream in enumerate(streams, 1)]
    return with_fees(singles, fees)


def _known_payments(stream: Stream) -> list[Terms]:
    """Known amounts are stored as fees, beside a fixed rate of 0."""
    amounts, schedule, sign = stream.known_amounts, stream.schedule, 1 if stream.is_received else -1
    if amounts is None:
        return []
    if len(set(schedule.payments)) < len(schedule.payments):
        raise stream.element.need("paymentDates").refusal(
            "known amounts are priced only if each is paid apart"
        )
    return [
        {"date": iso(paid), "amount": sign * amounts.on(start), "currency": stream.currency}
        for start, paid in zip(schedule.starts, schedule.payments, strict=True)
    ]


def _pair(streams: list[Stream], term: Terms, legs: list[Terms]) -> Terms:
    first, second = streams
    trade = term | first.notional_terms()
    if second.notional != first.notional:
        legs[1] |= second.notional_terms()
    if first.index and second.index:
        sides = ("receive", "pay") if first.is_received else ("pay", "receive")
        rated = {
            side: leg | stream.rate_terms() for side, leg, stream in zip(sides, legs, streams, strict=True)
        }
        return {"kind": "basis_swap"} | trade | rated
    floating = 0 if first.index else 1
    trade |= {"kind": "swap", "direction": "payer" if streams[floating].is_received else "receiver"}
    trade |= {"floating_leg": legs[floating], "fixed_leg": legs[1 - floating]}
    return trade | first.rate_terms() | second.rate_terms()


def _single(stream: Stream, reading: Reading) -> Terms:
    """A swap whose other leg pays nothing."""
    trade, leg = alone(stream, reading)
    trade |= {"kind": "swap"} | stream.rate_terms()
    if stream.index:
        direction = "payer" if stream.is_received else "receiver"
        return trade | {
            "direction": direction,
            "fixed_rate": 0.0,
            "fixed_leg": stream.schedule.terms,
            "floating_leg": leg,
        }
    index = reading.conventions.find_usual_index(stream.currency)
    if index is None:
        raise stream.element.refusal(f"{stream.currency} has no index here", "one defined with POST /indices")
    direction = "receiver" if stream.is_received else "payer"
    return trade | {"direction": direction, "index": index.name, "fixed_leg": leg, "floating_leg": _IDLE_LEG}


def _cross_currency_swap(swap: Element, streams: list[Stream], reading: Reading) -> Terms:
    if not _is_pair(streams):
        raise swap.refusal("in several currencies is priced only with one stream each way")
    first, second = streams
    laid_out = legs_of(streams, reading)
    if laid_out is None:
        raise second.schedule.element.refusal("start or end on other days than the first stream's")
    if first.exchanges != second.exchanges:
        source = second.element.find("principalExchanges") or first.element.need("principalExchanges")
        raise source.refusal("differ between the streams, which is not priced")
    trade, legs = laid_out
    for stream, other, leg in zip(streams, (second, first), legs, strict=True):
        if stream.known_amounts:
            source = stream.element.need("calculationPeriodAmount").need("knownAmountSchedule")
            raise source.refusal("is not priced in a cross-currency swap")
        if first.exchanges[0]:
            stream.schedule.element.forbid("firstPeriodStartDate", "is not priced with an initial exchange")
        leg |= {"currency": stream.currency} | given(**stream.notional_terms()) | stream.rate_terms()
        if stream.linked:
            leg |= _resets(stream, stream.linked, other, reading)
        trade["receive" if stream.is_received else "pay"] = leg
    names = ("initial_exchange", "intermediate_exchanges", "final_exchange")
    return {"kind": "cross_currency_swap"} | trade | dict(zip(names, first.exchanges, strict=True))


def _resets(stream: Stream, linked: Element, other: Stream, reading: Reading) -> Terms:
    reference = linked.need("constantNotionalScheduleReference")
    if other.linked or reading.target(reference) not in other.element.walk():
        raise reference.refusal("does not refer to the other stream's `notionalSchedule`")
    lag, centres = read_fixing_offset(linked.need("varyingNotionalFixingDates"), reading, stream.element)
    if paying := linked.find("varyingNotionalInterimExchangePaymentDates"):
        read_rule(paying, reading)
        anchor = reading.target(paying.need("dateRelativeTo"))
        if read_lag(paying, 1) or anchor not in reading.schedules:
            raise paying.refusal("is priced only on the periods' own dates")
        if anchor.name == "paymentDates" and stream.schedule.terms["payment_lag"]:
            reading.warn(paying, "principal is exchanged on the periods' ends, without the payment lag")
    terms = given(resets=True, reset_lag=lag, reset_calendars=list(centres))
    if stream.notional.first:
        return terms
    return terms | {"resets_first_period": True, "notional": other.notional.first}
