"""A sheet of history, through its route."""

import pytest

from tests.support.server import ROOT
from tests.support.service import ok, refused

SHEET = (ROOT / "examples/history.csv").read_text("utf-8")
HEADER, *LINES = SHEET.splitlines()


def estimated(api, text):
    return api.post("/history/estimate", content=text)


def test_the_example_gives_back_what_it_was_drawn_with_in_either_order_and_notation(shared_api):
    found = ok(estimated(shared_api, SHEET))
    assert [factor["factor"] for factor in found["factors"]] == [
        "rate:USD",
        "fx:EURUSD",
        "firm",
        "credit:demo-client",
    ]
    for factor, drawn in zip(found["factors"], (0.01, 0.08, 0.5, 0.6), strict=True):
        assert factor["volatility"] == pytest.approx(drawn, abs=3 * factor["volatility_standard_error"])
    german = "\n".join(
        [
            "Date;SOFR (%);EUR/USD;Firm;demo-client CDS",
            *(line.replace(",", ";").replace(".", ",") for line in reversed(LINES)),
        ]
    )
    assert ok(estimated(shared_api, german)) == found


def test_gaps_and_slips_are_said(shared_api):
    date, rate, _, own, theirs = LINES[40].split(",")
    lines = [*LINES[:40], f"{date},{rate},110.5,{own},{theirs}", LINES[41].rpartition(",")[0], *LINES[42:]]
    warnings = ok(estimated(shared_api, "\n".join([HEADER, *lines])))["warnings"]
    assert [warning.split(": ")[0] for warning in warnings] == ["fx:EURUSD", "history"]


@pytest.mark.parametrize(
    ("text", "field"),
    [
        ("\n".join([HEADER, *LINES[:10]]), "body"),
        (SHEET.replace("fx:EURUSD", "gold"), "row 1, column C (gold)"),
        (SHEET.replace(" (%)", ""), "row 2, column B (rate:USD)"),
        (SHEET + "2026-12-25,3.6,0,66,140\n", "row 106, column C (fx:EURUSD)"),
        (SHEET + "2026-12-18,3.7,1.1,66,140\n", "row 106, column A (date)"),
    ],
    ids=["too short", "unknown column", "no unit", "zero", "twice"],
)
def test_a_fault_is_refused_at_its_place(shared_api, text, field):
    refused(estimated(shared_api, text), 422, "invalid_request", field)
