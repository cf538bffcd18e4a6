"""Fees and premiums, and the products that are a few payments: bullets, term deposits and FRAs."""

import numpy as np

from fvadesk.readers.fpml.dates import DAY_COUNTS, NEAR, iso, read_date, read_fixing_offset
from fvadesk.readers.fpml.elements import Element
from fvadesk.readers.fpml.floating import read_index
from fvadesk.readers.fpml.reading import Reading, Terms, given
from fvadesk.solver.conventions.day_counts import ACTUAL_BASIS, year_fractions
from fvadesk.solver.trades.legs import MOST_STEPS

_PERIOD_DAY_COUNTS = {name: count for name, count in DAY_COUNTS.items() if count != "ACT/ACT ICMA"}
_DISCOUNTING = {"ISDA": "isda", "AFMA": "afma", "NONE": "in_arrears"}


def read_money(element: Element) -> Terms:
    return {"currency": element.need("currency").currency(), "amount": element.need("amount").positive()}


def read_payment(element: Element, reading: Reading) -> Terms:
    """As a fee."""
    sign, money = 1 if reading.receives(element) else -1, element.need("paymentAmount")
    day = read_date(element.need("paymentDate", "adjustedPaymentDate"), reading).adjusted
    if stated := element.find("adjustedPaymentDate"):
        if abs(stated.day() - day) > NEAR:
            raise stated.refusal("does not follow from `paymentDate`", iso(day))
        day = stated.day()
    amount, currency = money.need("amount").number(), money.need("currency").currency()
    return {"date": iso(day), "amount": sign * amount, "currency": currency}


def read_fees(holder: Element, reading: Reading, *names: str) -> list[Terms]:
    return [read_payment(payment, reading) for payment in holder.every(*names, most=MOST_STEPS)]


def with_fees(trades: list[Terms], fees: list[Terms]) -> list[Terms]:
    """Where a product becomes several trades, the first has its fees."""
    first, *others = trades
    return [first | given(fees=first.get("fees", []) + fees), *others]


def read_bullet_payment(product: Element, reading: Reading) -> list[Terms]:
    flow = read_payment(product.need("payment"), reading)
    return [{"kind": "cash_flows", "currency": flow.pop("currency"), "flows": [flow]}]


def _term(first: Element, last: Element) -> tuple[int, int]:
    if last.day() <= first.day():
        raise last.refusal(f"is not after `{first.name}`", f"a date after {iso(first.day())}")
    return first.day(), last.day()


def read_term_deposit(product: Element, reading: Reading) -> list[Terms]:
    """The payer is the party that pays the principal at the start."""
    product.find("features")
    takes, principal = reading.receives(product), product.need("principal")
    money, rate = read_money(principal), product.need("fixedRate").rate()
    start, end = _term(product.need("startDate"), product.need("maturityDate"))
    day_count = product.need("dayCountFraction").choice(_PERIOD_DAY_COUNTS)
    index = reading.conventions.find_usual_index(money["currency"])
    if index is None:
        raise principal.need("currency").refusal("has no index here", "one defined with POST /indices")
    interest = (
        money["amount"] * rate * float(year_fractions(np.array([start]), np.array([end]), day_count)[0])
    )
    if stated := product.find("interest"):
        stated.need("currency").expect(money["currency"])
        if abs(stated.need("amount").number() - interest) > 1:
            raise stated.refusal("does not follow from the rate and the dates", f"{interest:.2f}")
    lent = money["amount"] if takes else -money["amount"]
    earned = interest if takes else -interest
    due = [(start, lent), (end, -lent), (end, -earned), (end, -lent - earned)]
    for payment in product.every("payment", most=len(due)):
        _check_deposit_payment(payment, money["currency"], due, reading)
    return [
        {
            "kind": "deposit" if takes else "loan",
            "index": index.name,
            "notional": money["amount"],
            "fixed_rate": rate,
            "start": iso(start),
            "end": iso(end),
            "adjustment": "none",
            "payment_adjustment": "none",
            "payment_lag": 0,
            "leg": {"frequency": 0, "day_count": day_count},
        }
    ]


def _check_deposit_payment(
    payment: Element, currency: str, due: list[tuple[int, float]], reading: Reading
) -> None:
    """It only spells out principal or interest, for the sake of settlement instructions, and needs no
    date."""
    money, date = payment.need("paymentAmount"), payment.find("paymentDate")
    money.need("currency").expect(currency)
    paid = money.need("amount").number() * (1 if reading.receives(payment) else -1)
    paid_on = read_date(date, reading).adjusted if date else None
    if not any(abs(paid - amount) <= 1 and paid_on in (None, day) for day, amount in due):
        raise payment.refusal("is neither the deposit's principal nor its interest")


def read_fra(product: Element, reading: Reading) -> list[Terms]:
    """The buyer pays the fixed rate."""
    buys, money = reading.buys(product), read_money(product.need("notional"))
    index = read_index(product, money["currency"], reading)
    if index.tenor is None:
        raise product.need("floatingRateIndex").refusal("is an overnight rate", "a term rate")
    dates = product.need("adjustedEffectiveDate"), product.need("adjustedTerminationDate")
    start, end = _term(*dates)
    for date in dates:
        if reading.conventions.calendar(index.calendars).adjust(date.day()) != date.day():
            raise date.refusal(f"is not a business day of {index.name}")
    day_count = product.need("dayCountFraction").choice(_PERIOD_DAY_COUNTS)
    days = product.find("calculationPeriodNumberOfDays")
    if days and days.integer(1, 99_999) != end - start and day_count in ACTUAL_BASIS:
        raise days.refusal("does not follow from the dates", str(end - start))
    discounting, paying = product.need("fraDiscounting").choice(_DISCOUNTING), product.need("paymentDate")
    due, paid = end if discounting == "in_arrears" else start, read_date(paying, reading).adjusted
    if abs(paid - due) > NEAR:
        raise paying.refusal("does not go with `fraDiscounting`", iso(due))
    if paid != due:
        reading.warn(paying, "is taken to be the period's start or, without discounting, its end")
    lag, centres = read_fixing_offset(product.need("fixingDateOffset"), reading, product)
    return [
        given(
            kind="fra",
            index=index.name,
            direction="payer" if buys else "receiver",
            notional=money["amount"],
            fixed_rate=product.need("fixedRate").rate(),
            start=iso(start),
            end=iso(end),
            day_count=day_count,
            discounting=discounting,
            fixing_lag=lag,
            fixing_calendars=list(centres),
            fees=read_fees(product, reading, "additionalPayment"),
        )
    ]
