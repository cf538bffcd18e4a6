"""Store a curve set for each client of a sheet: all of them, or none."""

from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa
from pydantic_core import from_json

from fvadesk.desk.market import curves as curve_sets
from fvadesk.desk.market.curves import CurveSetRequest
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Author, Insert, Json, Stamp, file_request, store_once
from fvadesk.desk.records.versions import CURVE_SETS, Content, VersionedKind
from fvadesk.readers.sheets.credits import CreditOptions, CreditSheet, read_credits
from fvadesk.readers.sheets.row import located
from fvadesk.readers.validation import MOST_FAULTS, validate
from fvadesk.solver.base import Model
from fvadesk.solver.curves.build import bootstrap_curves
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.curves.rate_inputs import DiscountFactors, DiscountPoint
from fvadesk.solver.errors import FvaError, InvalidInput, Refusals


class ClientCurves(Model):
    id: str
    name: str
    version: int
    warnings: list[str]
    """Of this client's quotes."""


class CreditImport(Model):
    items: list[ClientCurves]
    """The curve sets that were stored, by name."""
    warnings: list[str]
    """Of the sheet."""


def _member_id(first: str, place: int) -> str:
    """The ids of one import differ only in their last digits, so that a retry finds all from the first."""
    return f"{first[:-4]}{place:04x}"


@dataclass(frozen=True)
class _Member(VersionedKind):
    """A curve set whose stamp is settled."""

    settled: Stamp

    def stamp(self, author: Author) -> Stamp:
        return self.settled


@dataclass(frozen=True)
class _Batch(VersionedKind):
    """An import's answer, which is known by the id of its first curve set."""

    data: bytes
    options: CreditOptions

    def document(self, connection: sa.Connection, record_id: str) -> Json:
        first = curve_sets.CurveSet.model_validate_json(super().document(connection, record_id))
        sheet = read_credits(self.data, self.options, first.as_of, first.currency)
        ids = [_member_id(record_id, place) for place in range(len(sheet.clients))]
        return _answer([CURVE_SETS.document(connection, each) for each in ids], sheet)


def _answer(documents: list[Json], sheet: CreditSheet) -> Json:
    stored = [from_json(document) for document in documents]
    items = [ClientCurves(**{name: each[name] for name in ClientCurves.model_fields}) for each in stored]
    return Json(CreditImport(items=items, warnings=sheet.warnings).model_dump_json())


def import_credits(desk: Desk, author: Author, ref: str, data: bytes, options: CreditOptions) -> Json:
    table = CURVE_SETS.noun, CURVE_SETS.prefix, CURVE_SETS.table

    def prepare() -> Insert:
        own = CURVE_SETS.find(desk, ref)
        base = curve_sets.load(desk, own.id)[1]
        sheet = read_credits(data, options, base.inputs.as_of, base.inputs.currency)
        if client := sheet.clients.get(own.name):
            with located(client.rows):
                raise InvalidInput("name", "would replace the set that gives the risk-free curve", own.name)
        contents = {name: curve_sets.content(each) for name, each in client_curves(base, sheet).items()}

        def insert(connection: sa.Connection) -> tuple[str, Json]:
            stamp, documents = CURVE_SETS.stamp(author), list[Json]()
            # In one order, so that two imports cannot wait for each other.
            for place, name in enumerate(sorted(contents)):
                member = _Member(*table, stamp | {"id": _member_id(stamp["id"], place)})

                def content(*_: object, name: str = name) -> Content:
                    return contents[name]

                documents.append(member.next_version(author, name, content)(connection)[1])
            return _member_id(stamp["id"], 0), _answer(documents, sheet)

        return insert

    request = file_request(f"credit {ref}", data, options)
    return store_once(desk, author, _Batch(*table, data, options), request, prepare)


def client_curves(base: Curves, sheet: CreditSheet) -> dict[str, Curves]:
    """Each client's credit on the base's risk-free curve, which is not fitted again."""
    factors = base.rate.decay(base.rate.days).tolist()
    points = [
        DiscountPoint(date=pillar.date, discount_factor=factor)
        for pillar, factor in zip(base.fit.pillars.forward_rate, factors, strict=True)
    ]
    shared: dict[str, Any] = {
        name: getattr(base.inputs, name) for name in ("as_of", "currency", "conventions")
    }
    shared["risk_free"] = DiscountFactors.model_construct(points=points)
    # Quotes on the risk-free index may stand against a projection, which the clients' sets do not hold.
    is_alone = not getattr(base.inputs.risk_free, "basis_swaps", None)
    repricing = [each for each in base.fit.repricing if each.field.startswith("risk_free") and is_alone]
    built, faults = {}, list[FvaError]()
    for name, client in sheet.clients.items():
        try:
            with located(client.rows):
                curves = bootstrap_curves(
                    validate(CurveSetRequest, shared | {"name": name, "credit": client.credit})
                )
        except InvalidInput as fault:
            faults += getattr(fault, "faults", [fault])
            if len(faults) >= MOST_FAULTS:
                break
            continue
        inputs = curves.inputs.model_copy(update={"risk_free": base.inputs.risk_free} if is_alone else {})
        fit = curves.fit.model_copy(update={"repricing": repricing + curves.fit.repricing})
        built[name] = Curves(inputs, fit).with_pillars(forward_rate=base.fit.pillars.forward_rate)
    if faults:
        raise Refusals(faults[:MOST_FAULTS])
    return built
