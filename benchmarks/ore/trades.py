"""A case's trades as the rows of portfolio.xml: swaps, cross-currency swaps and FX forwards that have not started."""

from typing import NamedTuple


class Index(NamedTuple):
    ore_index: str
    currency: str
    tenor: str
    day_count: str
    fixed_day_count: str
    payment_lag: int
    fixing_days: int


INDICES = {
    "SOFR": Index("USD-SOFR", "USD", "1Y", "A360", "A360", payment_lag=2, fixing_days=0),
    "ESTR": Index("EUR-ESTER", "EUR", "1Y", "A360", "A360", payment_lag=1, fixing_days=0),
    "SONIA": Index("GBP-SONIA", "GBP", "1Y", "A365", "A365", payment_lag=0, fixing_days=0),
    "EURIBOR6M": Index("EUR-EURIBOR-6M", "EUR", "6M", "A360", "30/360", payment_lag=0, fixing_days=2),
}
OVERNIGHT = {"USD": "SOFR", "EUR": "ESTR", "GBP": "SONIA"}
CALENDARS = {"USD": "US-SOFR", "EUR": "TARGET", "GBP": "XLON"}


def fixed(rate):
    return {"leg_type": "Fixed", "fixed": [{"fixed_rate": rate}], "floating": []}


def floating(terms):
    index = INDICES[terms["index"]]
    coupon = {
        "ore_index": index.ore_index,
        "fixing_days": index.fixing_days,
        "in_arrears": terms["index"] in OVERNIGHT.values(),
        "floating_spread": terms.get("floating_spread", 0),
    }
    return {"leg_type": "Floating", "fixed": [], "floating": [coupon]}


def swap(trade):
    index, pays_fixed = INDICES[trade["index"]], trade["direction"] == "payer"
    legs = [
        fixed(trade["fixed_rate"]) | {"pays": pays_fixed, "tenor": "1Y", "day_count": index.fixed_day_count},
        floating(trade) | {"pays": not pays_fixed, "tenor": index.tenor, "day_count": index.day_count},
    ]
    return index._asdict() | trade | {"calendar": CALENDARS[index.currency], "exchanged": False, "legs": legs}


def cross_currency_swap(trade):
    def leg(side):
        terms = trade[side]
        coupon = floating(terms) if "index" in terms else fixed(terms["fixed_rate"])
        return terms | coupon | {"pays": side == "pay", "tenor": f"{12 // terms['frequency']}M"}

    legs = [leg("receive"), leg("pay")]
    calendar = ",".join(CALENDARS[terms["currency"]] for terms in legs)
    return trade | {"calendar": calendar, "exchanged": True, "legs": legs}


def fx_forward(trade):
    sides = {f"{side}_{name}": value for side in ("buy", "sell") for name, value in trade[side].items()}
    return sides | {"end": trade["date"]}


KINDS = {
    "swap": ("swaps", swap),
    "cross_currency_swap": ("swaps", cross_currency_swap),
    "fx_forward": ("forwards", fx_forward),
}


def portfolio(project):
    rows = {"swaps": [], "forwards": []}
    for number, trade in enumerate(project.get("trades", [project])):
        group, row = KINDS[trade["kind"]]
        rows[group].append(row(trade) | {"number": number})
    return rows
