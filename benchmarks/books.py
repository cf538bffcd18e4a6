"""Made-up books, and a made-up bank in five currencies, for the benchmarks."""

import random

from tests.support.market import ZERO_RATES, day, points, swap

# Each foreign currency's index, its price in dollars, and its rates less the dollar's.
FOREIGN = {
    "EUR": ("EURIBOR6M", 1.1, -0.015),
    "GBP": ("SONIA", 1.3, 0.002),
    "JPY": ("TONA", 0.0067, -0.028),
    "CHF": ("SARON", 1.2, -0.03),
}
CROSS_CURRENCY = {
    "kind": "cross_currency_swap",
    "start": "2026-12-22",
    "end": "2036-12-22",
    "receive": {"currency": "EUR", "notional": 1e7, "fixed_rate": 0.024},
    "pay": {"currency": "USD", "notional": 1.1e7, "index": "SOFR"},
}


def swaps(count, *, currencies=1):
    """Of up to 30 years, starting within one."""
    rng, markets = random.Random(count), [("SOFR", 1, 0), *FOREIGN.values()][:currencies]
    return [
        swap(
            start=str(day(rng.randint(4, 365))),
            end=f"{rng.randint(1, 30)}Y",
            direction=rng.choice(["payer", "receiver"]),
            fixed_rate=rng.uniform(0.025, 0.05) + lower,
            index=index,
            notional=1e7 / price,
        )
        for index, price, lower in (markets[i % currencies] for i in range(count))
    ]


def caps(count):
    """Quarterly, of 2 to 15 years."""
    rng = random.Random(count)
    return [
        {
            "kind": rng.choice(["cap", "floor"]),
            "index": "SOFR",
            "position": rng.choice(["bought", "sold"]),
            "notional": 1e7,
            "strike": round(rng.uniform(0.025, 0.055), 4),
            "start": str(day(rng.randint(4, 365))),
            "end": f"{rng.randint(2, 15)}Y",
            "leg": {"frequency": 4},
        }
        for _ in range(count)
    ]


def swaptions(count, *, bermudan=False):
    """Up to 5 years into up to 10. A Bermudan can be exercised each year."""
    rng, found = random.Random(count), []
    for _ in range(count):
        expiry, years = rng.randint(30, 1825), rng.randint(2, 10)
        dates = [str(day(expiry + round(365.25 * year))) for year in range(years)]
        underlying = swap(
            start=str(day(expiry + 7)),
            end=f"{years}Y",
            direction=rng.choice(["payer", "receiver"]),
            fixed_rate=rng.uniform(0.03, 0.045),
        )
        when = {"exercise_dates": dates} if bermudan else {"expiry": dates[0]}
        found.append(
            {"kind": "swaption", "position": rng.choice(["bought", "sold"]), "swap": underlying, **when}
        )
    return found


def in_five_currencies(given):
    """A one-currency case whose bank has four more."""

    def zero_rates(lower):
        return {
            "kind": "zero_rates",
            "points": points({date: rate + lower for date, rate in ZERO_RATES.items()}),
        }

    more = [
        {
            "name": currency,
            "as_of": given["curves"]["as_of"],
            "currency": currency,
            "risk_free": zero_rates(lower),
        }
        | ({"projections": {index: zero_rates(lower + 0.002)}} if currency == "EUR" else {})
        for currency, (index, _, lower) in FOREIGN.items()
    ]
    model = given["firm"]["model"]
    currencies = {
        currency: {
            "curves": currency,
            "rates_model": model["rates_model"],
            "fx": {"pair": f"{currency}USD", "spot": price, "volatility": 0.1},
        }
        for currency, (_, price, _) in FOREIGN.items()
    }
    correlations = [{"between": ["rate:USD", f"rate:{currency}"], "value": 0.4} for currency in FOREIGN]
    firm = given["firm"] | {"model": model | {"currencies": currencies, "correlations": correlations}}
    return given | {"more_curves": more, "firm": firm}
