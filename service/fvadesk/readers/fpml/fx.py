"""FX spots, forwards, swaps and options. Their amounts count; a rate beside them is only checked."""

from fvadesk.readers.fpml.dates import iso, read_date
from fvadesk.readers.fpml.elements import Element
from fvadesk.readers.fpml.payments import read_fees, read_money
from fvadesk.readers.fpml.reading import Reading, Terms, given, position

_RATE_ROUNDING = 1e-4


def _check_rate(stated: Element, base: Terms, quoted: Terms, reading: Reading) -> None:
    if abs(stated.positive() * base["amount"] / quoted["amount"] - 1) > _RATE_ROUNDING:
        reading.warn(stated, "is not the ratio of the two amounts, which count")


def _pair(holder: Element, sides: Terms) -> tuple[Terms, Terms]:
    """The side of which the `quotedCurrencyPair` prices one unit, and the side in which it does so."""
    pair = holder.need("quotedCurrencyPair")
    by_currency = {sides[name]["currency"]: sides[name] for name in ("buy", "sell")}
    first = by_currency.pop(pair.need("currency1").expect(*by_currency))
    second = pair.need("currency2").choice(by_currency)
    bases = {"Currency2PerCurrency1": (first, second), "Currency1PerCurrency2": (second, first)}
    return pair.need("quoteBasis").choice(bases)


def _sides(buy: Element, sell: Element) -> Terms:
    sides = {"buy": read_money(buy), "sell": read_money(sell)}
    if sides["buy"]["currency"] == sides["sell"]["currency"]:
        raise sell.need("currency").refusal("is on both sides", "two currencies")
    return sides


def _cash_settlement(
    settlement: Element, sides: Terms, due: int, reading: Reading
) -> tuple[str, Element | None]:
    """The currency that is paid, and the fixing's date."""
    currencies = sides["buy"]["currency"], sides["sell"]["currency"]
    paid_in = settlement.need("settlementCurrency").expect(*currencies)
    if reference := settlement.find("referenceCurrency"):
        reference.expect(*(currency for currency in currencies if currency != paid_in))
    if (notional := settlement.find("notionalAmount")) and read_money(notional) not in (
        sides["buy"],
        sides["sell"],
    ):
        raise notional.refusal("is neither of the two amounts")
    if (date := settlement.find("settlementDate")) and read_date(date, reading).adjusted != due:
        raise date.refusal("is not the value date", iso(due))
    fixing = settlement.find("fixing", "rateSourceFixing")
    if fixing and fixing.name == "fixing":
        _pair(fixing, sides)
    return paid_in, fixing.need("fixingDate") if fixing else None


def _exchange(leg: Element, reading: Reading) -> Terms:
    first, second = leg.need("exchangedCurrency1"), leg.need("exchangedCurrency2")
    if reading.receives(first) == reading.receives(second):
        raise second.refusal("is paid by the party that pays the other currency")
    bought, sold = (first, second) if reading.receives(first) else (second, first)
    terms = _sides(bought.need("paymentAmount"), sold.need("paymentAmount"))
    day = leg.need("valueDate", "currency1ValueDate").day()
    for other in (leg.find("currency2ValueDate"), first.find("paymentDate"), second.find("paymentDate")):
        if other and read_date(other, reading).adjusted != day:
            raise other.refusal("two value dates are not priced", iso(day))
    if rate := leg.find("exchangeRate"):
        _check_rate(rate.need("rate"), *_pair(rate, terms), reading)
    if settlement := leg.find("nonDeliverableSettlement"):
        terms["settlement_currency"], fixing = _cash_settlement(settlement, terms, day, reading)
        if fixing:
            terms["fixing_date"] = iso(read_date(fixing, reading).adjusted)
        else:
            reading.warn(
                settlement, "has no fixing, so it fixes on the day whose spot date is the value date"
            )
    return terms | {"date": iso(day)}


def read_single_leg(product: Element, reading: Reading) -> list[Terms]:
    return [{"kind": "fx_forward"} | _exchange(product, reading)]


def read_fx_swap(product: Element, reading: Reading) -> list[Terms]:
    """A non-deliverable one becomes two forwards."""
    legs = {name: _exchange(product.need(f"{name}Leg"), reading) for name in ("near", "far")}
    if any("settlement_currency" in leg for leg in legs.values()):
        return [{"kind": "fx_forward", "id": name} | leg for name, leg in legs.items()]
    return [{"kind": "fx_swap", **legs}]


def read_fx_option(product: Element, reading: Reading) -> list[Terms]:
    product.forbid("americanExercise", "American exercise is not priced")
    product.find("features")
    product.find("exerciseProcedure")
    terms = _sides(product.need("callCurrencyAmount"), product.need("putCurrencyAmount"))
    if strike := product.find("strike"):
        call, put = terms["buy"], terms["sell"]
        bases = {"CallCurrencyPerPutCurrency": (put, call), "PutCurrencyPerCallCurrency": (call, put)}
        _check_rate(strike.need("rate"), *strike.need("strikeQuoteBasis").choice(bases), reading)
    exercise = product.need("europeanExercise")
    expiry, delivery = exercise.need("expiryDate").day(), exercise.need("valueDate").day()
    if settlement := product.find("cashSettlement"):
        paid_in, fixing = _cash_settlement(settlement, terms, delivery, reading)
        if fixing and read_date(fixing, reading).adjusted != expiry:
            raise fixing.refusal("is priced only on the day of expiry", iso(expiry))
        terms |= {"settlement": "cash", "settlement_currency": paid_in}
    return [
        terms
        | given(
            kind="fx_option",
            position=position(reading.buys(product)),
            expiry=iso(expiry),
            delivery=iso(delivery),
            fees=read_fees(product, reading, "premium"),
        )
    ]
