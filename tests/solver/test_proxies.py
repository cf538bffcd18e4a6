import datetime as dt
import math
import random

import pytest

from fvadesk.solver import curve_points
from fvadesk.solver.curves.peers import IndexChoice, rank_indices
from tests.support.market import build, market, price, quoted_inputs, swap

CDS_INDEX = {"kind": "index", "name": "financials", "recovery": 0.4}
BOND_INDEX = {"kind": "index", "name": "bank bonds"}
LATER = [dt.date(2029, 1, 1)]


def test_a_scaled_index_curve_is_the_cds_curve_of_its_scaled_spreads():
    levels = {"3Y": 0.004, "5Y": 0.006}
    index = CDS_INDEX | {"spread": [{"tenor": t, "spread": s} for t, s in levels.items()], "scaling": 1.5}
    cds = {
        "kind": "cds",
        "recovery": 0.4,
        "quotes": [{"tenor": t, "spread": 1.5 * s} for t, s in levels.items()],
    }
    proxied, direct = (build(quoted_inputs(credit=credit)) for credit in (index, cds))
    assert proxied.fit.pillars == direct.fit.pillars
    assert (proxied.fit.proxies, direct.fit.proxies) == (["credit: financials"], [])


def test_with_two_flat_indices_the_funding_spread_is_the_bond_index():
    curves = build(
        quoted_inputs(credit=CDS_INDEX | {"spread": 0.007}, liquidity=BOND_INDEX | {"spread": 0.011})
    )
    assert curve_points(curves, LATER)[0].funding_spread == pytest.approx(0.011, abs=1e-12)


def test_a_bond_index_less_its_credit_spread_is_liquidity_beside_the_firms_own_cds():
    curves = build(
        quoted_inputs(liquidity=BOND_INDEX | {"spread": 0.011, "credit_spread": 0.007, "scaling": 2})
    )
    assert curve_points(curves, LATER)[0].liquidity_spread == pytest.approx(0.008, abs=1e-12)


def test_a_quote_that_rests_on_a_proxy_says_so():
    curves = build(quoted_inputs(liquidity=BOND_INDEX | {"spread": 0.011}))
    assert price(swap(), market(curves)).proxies == ["liquidity: bank bonds"]


def choice(spread_of):
    rng, ratings = random.Random(3), ["AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-", "BB+"]

    def bank(notch):
        return {
            "rating": ratings[notch],
            "region": rng.choice("EU"),
            "size": rng.uniform(10, 900),
            "leverage": rng.uniform(8, 25),
        }

    peers = [bank(i % 9) | {"name": f"peer {i}", "spread": spread_of(i % 9, rng)} for i in range(45)]
    indices = [
        {"name": name, "spread": level}
        for name, level in (("tight", 0.004), ("middle", 0.012), ("wide", 0.04))
    ]
    return IndexChoice.model_validate({"bank": bank(6), "peers": peers, "indices": indices})


def test_the_regression_recovers_a_known_law_and_its_noise():
    ranking = rank_indices(choice(lambda notch, rng: 0.003 * math.exp(0.22 * notch + rng.gauss(0, 0.1))))
    assert ranking.predicted_spread == pytest.approx(0.003 * math.exp(0.22 * 6), rel=0.1)
    assert [index.name for index in ranking.ranking] == ["middle", "tight", "wide"]
    assert 0.07 < ranking.leave_one_out_error < 0.14
    assert ranking.warnings == []


def test_peers_that_explain_nothing_show_in_the_leave_one_out_error():
    ranking = rank_indices(choice(lambda _, rng: 0.01 * math.exp(rng.gauss(0, 0.5))))
    assert ranking.leave_one_out_error > 0.9 * ranking.baseline_error
    assert ranking.warnings
