"""QuantLib as the outside reference. Only tests set its evaluation date."""

import datetime as dt
import math

import QuantLib as ql

from tests.support.market import AS_OF, REVERSION, VOLATILITY, ZERO_RATES

ACT_360, ACT_365 = ql.Actual360(), ql.Actual365Fixed()
# Index, currency, spot lag and payment lag.
INDICES = {"SOFR": (ql.Sofr, "USD", 2, 2), "ESTR": (ql.Estr, "EUR", 2, 1), "SONIA": (ql.Sonia, "GBP", 0, 0)}
CALENDAR = ql.Sofr().fixingCalendar()
DAY_COUNTS = {
    "ACT/360": ACT_360,
    "ACT/365F": ACT_365,
    "ACT/ACT ISDA": ql.ActualActual(ql.ActualActual.ISDA),
    "30/360": ql.Thirty360(ql.Thirty360.BondBasis),
    "30/360 US": ql.Thirty360(ql.Thirty360.USA),
    "30E/360": ql.Thirty360(ql.Thirty360.European),
}


def date(value):
    return ql.DateParser.parseISO(str(value))


def plain_date(value):
    return dt.date(value.year(), value.month(), value.dayOfMonth())


def set_today(as_of):
    ql.Settings.instance().evaluationDate = date(as_of)
    ql.IndexManager.instance().clearHistories()


def zero_curve(zero_rates=ZERO_RATES, as_of=AS_OF, spread=0.0):
    set_today(as_of)
    dates = [date(as_of), *map(date, zero_rates)]
    rates = [0, *zero_rates.values()]
    factors = [math.exp(-(r + spread) * (d - dates[0]) / 365) for d, r in zip(dates, rates, strict=True)]
    curve = ql.DiscountCurve(dates, factors, ACT_365)
    curve.enableExtrapolation()
    return ql.YieldTermStructureHandle(curve)


def ois_curve(as_of, name, quotes):
    set_today(as_of)
    index, _, spot_lag, payment_lag = INDICES[name]
    helpers = [
        ql.OISRateHelper(
            spot_lag,
            ql.Period(q["tenor"]),
            q["rate"],
            index(),
            paymentLag=payment_lag,
            telescopicValueDates=True,
        )
        for q in quotes
    ]
    curve = ql.PiecewiseLogLinearDiscount(date(as_of), helpers, ACT_365)
    curve.enableExtrapolation()
    return curve


_CDS_TERMS = (ql.WeekendsOnly(), ql.Quarterly, ql.Following, ql.DateGeneration.CDS2015, ql.Actual360())


def hazard_curve(as_of, quotes, recovery, discount):
    """Quotes are par spreads, or upfronts with a coupon."""
    tail = (True, True, ql.Date(), ql.Actual360(True), True, ql.CreditDefaultSwap.ISDA)
    helpers = [
        ql.SpreadCdsHelper(q["spread"], ql.Period(q["tenor"]), 0, *_CDS_TERMS, recovery, discount, *tail)
        if "spread" in q
        else ql.UpfrontCdsHelper(
            q["upfront"], q["coupon"], ql.Period(q["tenor"]), 0, *_CDS_TERMS, recovery, discount, 3, *tail
        )
        for q in quotes
    ]
    curve = ql.PiecewiseFlatHazardRate(date(as_of), helpers, ACT_365)
    curve.enableExtrapolation()
    return curve


def schedule(
    start, end, frequency=1, *, calendar=CALENDAR, forward=False, end_of_month=False, first=None, last=None
):
    roll = ql.ModifiedFollowing if calendar else ql.Unadjusted
    rule = ql.DateGeneration.Forward if forward else ql.DateGeneration.Backward
    odd = [date(d) if d else ql.Date() for d in (first, last)]
    period = ql.Period(12 // frequency, ql.Months)
    return ql.Schedule(
        date(start), date(end), period, calendar or ql.NullCalendar(), roll, roll, rule, end_of_month, *odd
    )


def value(flows, curve):
    return ql.CashFlows.npv(flows, curve, False)


def fixed_leg(dates, notionals, rate, day_count="ACT/360", lag=2):
    return ql.FixedRateLeg(
        dates, DAY_COUNTS[day_count], notionals, [rate], paymentCalendar=CALENDAR, paymentLag=lag
    )


def floating_leg(dates, notionals, curve, spread=0.0, day_count="ACT/360", lag=2):
    index = ql.Sofr(curve)
    return ql.OvernightLeg(notionals, dates, index, DAY_COUNTS[day_count], spreads=[spread], paymentLag=lag)


def hull_white(curve, volatility=VOLATILITY):
    return ql.HullWhite(curve, REVERSION, volatility)


def swaption(curve, expiry, start, end, rate, direction, notional=1e7, volatility=VOLATILITY):
    """Jamshidian's price of an option on an annual swap without payment lag."""
    index = ql.IborIndex(
        "annual",
        ql.Period("1Y"),
        0,
        ql.USDCurrency(),
        CALENDAR,
        ql.ModifiedFollowing,
        False,
        ql.Actual360(),
        curve,
    )
    dates = schedule(start, end)
    side = ql.Swap.Payer if direction == "payer" else ql.Swap.Receiver
    swap = ql.VanillaSwap(side, notional, dates, rate, ql.Actual360(), dates, index, 0, ql.Actual360())
    option = ql.Swaption(swap, ql.EuropeanExercise(date(expiry)))
    option.setPricingEngine(ql.JamshidianSwaptionEngine(hull_white(curve, volatility), curve))
    return option.NPV()
