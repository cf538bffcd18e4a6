"""Move the made-up example data on to another day."""

import datetime as dt

from fvadesk.desk.examples import example
from tests.support.service import ok

TODAY, NEXT_DAY = "2026-12-18", "2026-12-21"


def moved_quotes(curve, field, by):
    return curve | {"quotes": [quote | {field: quote[field] + by} for quote in curve["quotes"]]}


def post_curves(api, name, as_of=TODAY, rates=0.0, spreads=0.0):
    curves = example(f"data/{name}-curves") | {"as_of": as_of}
    curves["risk_free"] = moved_quotes(curves["risk_free"], "rate", rates)
    if "credit" in curves:
        curves["credit"] = moved_quotes(curves["credit"], "spread", spreads)
    return ok(api.post("/curves/bootstrap", json=curves))


def roll(api, as_of=NEXT_DAY, rates=0.0):
    """New curves in every currency, the fixings since, and a refreshed firm."""
    first = dt.date.fromisoformat(TODAY)
    days = [first + dt.timedelta(n) for n in range((dt.date.fromisoformat(as_of) - first).days)]
    for index, rate in (("SOFR", 0.039), ("EURIBOR6M", 0.0218)):
        if fixings := [{"date": str(day), "rate": rate} for day in days if day.weekday() < 5]:
            ok(api.post("/fixings", json={"index": index, "fixings": fixings}))
    for name in ("bank", "client", "eur", "gbp"):
        post_curves(api, name, as_of, rates * (name == "bank"))
    return ok(api.post("/firm/demo-bank/refresh"))


def quote(api, request="incremental", **changes):
    body = example(request) | {"simulation": {"paths": 256}} | changes
    return ok(
        api.post("/project/quote", json={key: value for key, value in body.items() if value is not None})
    )


def whole_set(api, name="demo-client"):
    body = {"firm": "demo-bank", "simulation": {"paths": 256}}
    return ok(api.post(f"/netting-sets/{name}/allocation", json=body))["total"]


def stale(answer):
    return [warning for warning in answer.get("warnings", ()) if warning.startswith("stale:")]
