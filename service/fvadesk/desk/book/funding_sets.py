"""Funding sets: the netting sets whose net need treasury funds, pinned with their credit."""

from typing import Annotated

from pydantic import Field
from pydantic_core import from_json

from fvadesk.desk.book import loading
from fvadesk.desk.market import counterparties
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.ids import Name
from fvadesk.desk.records.storing import Author, Insert, Json, Page, store_once
from fvadesk.desk.records.versions import CURVE_SETS, FUNDING_SETS, NETTING_SETS, Content, Versioned
from fvadesk.solver import limits
from fvadesk.solver.adjustments.funding_sets import Treasury
from fvadesk.solver.base import Model, Text
from fvadesk.solver.errors import InvalidInput
from fvadesk.store import records


class FundingTerms(Treasury):
    netting_sets: Annotated[list[Text], Field(max_length=limits.FUNDING_MEMBERS)] | None = None
    """Ids, or names for their latest versions. By default every netting set."""


class FundingSetRequest(FundingTerms):
    name: Name


class Member(Model):
    netting_set: str
    netting_set_id: str
    counterparty_curves_id: str | None


class FundingSet(FundingTerms, Versioned):
    members: list[Member]


class FundingSetSummary(Versioned):
    member_count: int
    cash: float


class FundingSetPage(Page):
    items: list[FundingSetSummary]


def create(desk: Desk, author: Author, request: FundingSetRequest) -> Json:
    def prepare() -> Insert:
        pinned = content(request, members(desk, request.netting_sets))
        return FUNDING_SETS.next_version(author, request.name, lambda *_: pinned)

    return store_once(desk, author, FUNDING_SETS, [request], prepare)


def refresh(desk: Desk, author: Author, ref: str) -> Json:
    """The same terms, on today's version of each set that they name and of its credit."""

    def prepare() -> Insert:
        old = load(desk, ref)
        pinned = content(old, members(desk, old.netting_sets))
        return FUNDING_SETS.amend(desk, author, old.id, lambda *_: pinned)

    return store_once(desk, author, FUNDING_SETS, ["refresh", ref], prepare)


def content(terms: FundingTerms, held: list[Member]) -> Content:
    whole = {name: getattr(terms, name) for name in FundingTerms.model_fields} | {"members": held}
    return whole, {"member_count": len(held), "cash": terms.cash}


def members(desk: Desk, refs: list[str] | None) -> list[Member]:
    """Without `refs`, the latest version of every netting set."""
    if refs is None:
        with desk.database.read() as connection:
            latest = records.summaries(connection, NETTING_SETS.table, None, None, None)
        versions = [(found["id"], found["name"]) for found in (from_json(row[1]) for row in latest)]
    else:
        versions = [NETTING_SETS.find(desk, ref, f"netting_sets[{i}]")[:2] for i, ref in enumerate(refs)]
    by_name: dict[str, Member] = {}
    for i, (set_id, name) in enumerate(versions):
        if name in by_name:
            raise InvalidInput(f"netting_sets[{i}]", "is named twice", name, "each netting set once")
        credit = counterparties.stored_ref(loading.terms(desk, set_id).counterparty)
        by_name[name] = Member(
            netting_set=name,
            netting_set_id=set_id,
            counterparty_curves_id=credit and CURVE_SETS.find(desk, credit).id,
        )
    return list(by_name.values())


def load(desk: Desk, ref: str, field: str = "ref") -> FundingSet:
    found = FUNDING_SETS.find(desk, ref, field).id
    return desk.cache(
        ("funding set", found), lambda: FundingSet.model_validate_json(FUNDING_SETS.get(desk, found))
    )


def membership_warnings(desk: Desk, funding_set: FundingSet, name: str, set_id: str) -> list[str]:
    """If the bank's position lacks trades of the netting set that is quoted."""
    held = desk.cache(
        ("members", funding_set.id), lambda: {m.netting_set: m.netting_set_id for m in funding_set.members}
    )
    if held.get(name) == set_id:
        return []
    if name not in held:
        return [f"funding_set: `{name}` is not a member, so the bank's position lacks its trades"]
    return [
        f"stale: funding set `{funding_set.name}` holds another version of `{name}`; refresh the funding set"
    ]
