"""The OIS and CDS bootstrap beside QuantLib's, in process, each from plain quotes to solved curves."""

import QuantLib as ql

from benchmarks.measure import case, medians, ms, table
from tests.support import oracle
from tests.support.market import build


def run(_options):
    given = case("curves-usd")["curves"]

    def inputs(number):
        """Other quotes each time, and another date."""
        rates = [quote | {"rate": quote["rate"] + number * 1e-6} for quote in given["risk_free"]["quotes"]]
        as_of = (oracle.date(given["as_of"]) + number).ISO()
        return {
            "as_of": as_of,
            "currency": "USD",
            "risk_free": given["risk_free"] | {"quotes": rates},
            "credit": given["credit"],
        }

    def theirs(number):
        quotes = inputs(number)
        discount = ql.YieldTermStructureHandle(
            oracle.ois_curve(quotes["as_of"], "SOFR", quotes["risk_free"]["quotes"])
        )
        hazard = oracle.hazard_curve(
            quotes["as_of"], quotes["credit"]["quotes"], quotes["credit"]["recovery"], discount
        )
        return discount.discount(5.0), hazard.survivalProbability(5.0)

    ours, peer = medians(200, lambda number: build(inputs(number)), theirs)
    table(
        "Bootstrap of 18 OIS and 7 CDS quotes",
        ["fvadesk", "QuantLib", "times faster", "goal"],
        [[ms(ours), ms(peer), f"{peer / ours:.1f}", "above 1"]],
    )
