"""Tell when a firm rests on curves that have a newer version, and move it on."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import Field

from fvadesk.desk.market import curves as curve_sets
from fvadesk.desk.market import firms
from fvadesk.desk.market.firms import LoadedFirm, MarketFirm
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Author, Insert, Json, store_once
from fvadesk.desk.records.versions import CURVE_SETS, FIRMS
from fvadesk.solver import limits
from fvadesk.solver.base import ExchangeRate, Model, Pair
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.store import records


class RefreshRequest(Model):
    spots: Annotated[dict[Pair, ExchangeRate], Field(max_length=limits.CURRENCIES)] = {}
    """Today's spot rates, by pair in either order. Those left out stay."""


def stale_warnings(desk: Desk, firm: LoadedFirm) -> list[str]:
    """Each starts with `stale:`."""
    model = firm.market().model
    curves_ids = [model.curves, *model.foreign_curves.values()]
    with desk.database.read() as connection:
        if not records.any_superseded(connection, CURVE_SETS.table, curves_ids):
            return []
    used = [CURVE_SETS.find(desk, ref) for ref in curves_ids]
    with desk.database.read() as connection:
        latest = [records.latest(connection, CURVE_SETS.table, "name", version.name) for version in used]
    behind = [
        f"curves `{old.name}` version {old.version} as of {_as_of(desk, old.id)}, but version {new.version} "
        f"as of {_as_of(desk, new.id)} is stored"
        for old, new in zip(used, latest, strict=True)
        if new and new.id != old.id
    ]
    if firm.name is None:
        return [f"stale: the firm rests on {'; '.join(behind)}; name the curves to get their latest version"]
    is_latest = FIRMS.find(desk, firm.name).id == firm.id
    advice = "refresh the firm" if is_latest else "name the firm to get its latest version"
    return [f"stale: firm `{firm.name}` rests on {'; '.join(behind)}; {advice}"]


def _as_of(desk: Desk, curves_id: str) -> str:
    return str(curve_sets.load(desk, curves_id)[1].inputs.as_of)


def refresh(desk: Desk, author: Author, ref: str, request: RefreshRequest) -> Json:
    def prepare() -> Insert:
        firm = firms.load(desk, ref, "ref")
        if not isinstance(old := firm.model, MarketFirm):
            raise InvalidInput("ref", f"is a firm of kind {old.kind}", ref, "a firm of kind market")
        names = {c: CURVE_SETS.find(desk, curves).name for c, curves in old.foreign_curves.items()}
        model = with_spots(old.on_curves(CURVE_SETS.find(desk, old.curves).name, names), request.spots)
        is_new_day = _as_of(desk, model.curves) != _as_of(desk, old.curves)
        with inside("model"):
            valued = firms.content(desk, model, kept_spots(old, request.spots) if is_new_day else ())
        # By id, so that a version which somebody stores meanwhile is not written over.
        return FIRMS.amend(desk, author, firm.id or ref, lambda *_: valued)

    return store_once(desk, author, FIRMS, ["refresh", ref, request], prepare)


def with_spots(model: MarketFirm, spots: Mapping[str, float]) -> MarketFirm:
    currencies = dict(model.currencies)
    by_pair = {given.fx.pair: currency for currency, given in currencies.items()}
    for pair, spot in spots.items():
        inverse = pair[3:] + pair[:3]
        if inverse in spots:
            raise InvalidInput(f"spots.{pair}", f"is given as {inverse} too", spot, "one rate for each pair")
        if not (currency := by_pair.get(pair) or by_pair.get(inverse)):
            accepted = f"one of {', '.join(by_pair)}" if by_pair else "a firm with `currencies`"
            raise InvalidInput(f"spots.{pair}", "is not one of the firm's pairs", pair, accepted)
        given = currencies[currency]
        fx = given.fx.model_copy(update={"spot": spot if pair in by_pair else 1 / spot})
        currencies[currency] = given.model_copy(update={"fx": fx})
    return model.model_copy(update={"currencies": currencies})


def kept_spots(model: MarketFirm, spots: Mapping[str, float]) -> list[str]:
    """A warning for the spot rates that go into a new day unchanged."""
    pairs = (given.fx.pair for given in model.currencies.values())
    kept = [pair for pair in pairs if pair not in spots and pair[3:] + pair[:3] not in spots]
    return [f"stale: the curves are of a new day, but no spot rate is given for {', '.join(kept)}"] * bool(
        kept
    )
