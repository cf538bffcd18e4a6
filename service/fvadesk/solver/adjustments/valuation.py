"""One trade's exposure and adjustments, alone or as an increment to a netting set."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fvadesk.solver.adjustments.answer import ExposurePoint
from fvadesk.solver.adjustments.integrals import Estimates, Integrator, standard_error
from fvadesk.solver.adjustments.terms import Market, QuoteTerms
from fvadesk.solver.adjustments.work import check_work, path_values
from fvadesk.solver.answers import Figures, Funding
from fvadesk.solver.base import Ints, Memo
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.exposure.agreements import Agreements
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.position import Position, Stage
from fvadesk.solver.exposure.profile import Mean, Profile, profiles
from fvadesk.solver.exposure.timeline import Timeline, daily_timeline, default_report_days, horizon, plan
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.paths import joint_paths
from fvadesk.solver.trades.book import Book


class Profiles(NamedTuple):
    change: Profile
    """The set with the trade less the set without; without a set, the trade's own."""
    alone: Profile | None


@dataclass(frozen=True, eq=False)
class Valuation:
    """Works out what is asked of it, once."""

    book: Book
    market: Market
    terms: QuoteTerms
    netting_set: Book | None
    memo: Memo
    base: "Valuation | None" = None
    """The valuation that this one varies: it lends its timeline, and its profile if rates are the same."""

    def under(self, market: Market) -> "Valuation":
        """The same trade in another market, on the same random numbers."""
        return replace(self, market=market, base=self)

    @cached_property
    def economy(self) -> Economy:
        return self.market.economy(self.memo)

    @cached_property
    def agreements(self) -> Agreements:
        """A CSA that names no currency is in that of the set's trades, or else of the trade."""
        if not self.terms.csas:
            return self.terms
        agreements = self.terms.in_currency(
            (self.netting_set and self.netting_set.currencies) or self.book.currencies
        )
        for field, csa in (("csa", agreements.csa), ("hedge.csa", agreements.hedge_csa)):
            if csa and csa.currency and csa.currency not in self.economy.curves:
                accepted = f"one of {', '.join(self.economy.curves)}"
                raise InvalidInput(
                    f"{field}.currency", "is not one of the firm's currencies", csa.currency, accepted
                )
        return agreements

    @cached_property
    def trade(self) -> DiscountedBook:
        return DiscountedBook.of(self.book, self.economy, self.base.trade.jumps if self.base else None)

    @cached_property
    def existing(self) -> DiscountedBook | None:
        book, economy = self.netting_set, self.economy
        if book is None:
            return None
        return self.memo(
            ("discounted", book.token, economy.token, economy.model), lambda: DiscountedBook.of(book, economy)
        )

    @property
    def books(self) -> list[DiscountedBook]:
        return [self.trade, self.existing] if self.existing else [self.trade]

    @cached_property
    def currencies(self) -> frozenset[str]:
        """Those that must be simulated."""
        held = [csa.currency for csa in self.agreements.csas if csa.currency]
        return frozenset(held).union(*(book.book.live_currencies for book in self.books))

    @cached_property
    def risk_free_value(self) -> float:
        return self.trade.risk_free_value()

    @cached_property
    def end(self) -> int:
        """After this day the trade changes nothing."""
        return max(horizon(self.book.last_day, self.terms), 1)

    @cached_property
    def report_days(self) -> Ints:
        wanted, curves = self.terms.simulation.report_dates, self.market.curves
        if wanted is None:
            return default_report_days(self.end)
        with inside("simulation"):
            return np.array(
                [curves.day(date, f"report_dates[{i}]") for i, date in enumerate(wanted)], dtype=np.int64
            )

    @cached_property
    def timelines(self) -> tuple[Timeline, Timeline]:
        """To integrate over, and to report on."""
        if self.base:
            return self.base.timelines
        reported = np.unique(self.report_days[self.report_days < self.end])
        # A set's options are valued once for all trades, so their paths run to the set's own end.
        reach = self.netting_set.last_day if self.netting_set and self.netting_set.options else 0
        if any(csa.has_memory for csa in self.terms.csas):
            timelines = (daily_timeline(self.end, reported, reach),) * 2
        else:
            books, jumps = [book.book for book in self.books], [book.jumps for book in self.books]
            timelines = plan(books, jumps, self.end, self.terms, reported, reach)
        check_work(self.work(timelines[0]))
        return timelines

    def work(self, timeline: Timeline) -> int:
        books, rows = [book.book for book in self.books], timeline.rows
        return path_values(books, rows, self.terms.simulation.paths_used, self.terms)

    def stage(self, timeline: Timeline) -> Stage:
        draw = self.terms.simulation.draw
        paths = joint_paths(
            self.economy.model, self.currencies, timeline.days, draw, self.memo, timeline.stratified
        )
        return Stage(timeline, paths, self.economy, self.existing, self.memo)

    @cached_property
    def main_stage(self) -> Stage:
        return self.stage(self.timelines[0])

    def _profiles(self, stage: Stage, *, standalone: bool) -> Profiles:
        agreements, quantile = self.agreements, self.terms.simulation.pfe_quantile
        with_trade = Position(self.books, stage, agreements)
        if self.existing is None:
            return Profiles(profiles([with_trade], quantile)[0], None)
        without_trade = Position([self.existing], stage, agreements)
        # Today's balance is the set's, and not the lone trade's.
        own = (
            agreements.with_csas(lambda csa: csa.model_copy(update={"balance": None}))
            if agreements.csas
            else agreements
        )
        alone = [Position([self.trade], stage, own)] if standalone else []
        found = profiles([with_trade, without_trade, *alone], quantile)
        return Profiles(found[0] - found[1], found[2] if standalone else None)

    @cached_property
    def profiles(self) -> Profiles:
        if self.base and self._has_rates_of(self.base):
            return self.base.profiles
        return self._profiles(self.main_stage, standalone=self.base is None)

    def _has_rates_of(self, other: "Valuation") -> bool:
        """As far as the books reach."""
        last_day = max(
            int(other.timelines[0].rows.day[-1]), *(book.book.last_day + 370 for book in other.books)
        )
        factors = self.economy.model.factors_of(self.currencies)
        return all(
            self.economy.model.process(f) == other.economy.model.process(f)
            for f in (self.economy.model.factors[0], *factors)
        ) and all(
            self.economy.curves[currency].equals(other.economy.curves[currency], last_day)
            for currency in self.currencies | {self.economy.model.home}
        )

    @property
    def has_thin_tail(self) -> bool:
        paths = self.main_stage.paths
        return paths.home.has_thin_tail(int(paths.days.searchsorted(self.main_stage.rows.day[-1])))

    @cached_property
    def integrator(self) -> Integrator:
        market = self.market
        credit = market.counterparty_credit(self.memo)
        return Integrator(self.timelines[0].rows, market.curves, credit, self.terms.funding_options)

    def estimates(self, funding: Funding) -> Estimates:
        return self.integrator.estimates(self.profiles.change, funding)

    def breakeven_price(self) -> float:
        return self.risk_free_value + self.estimates(self.terms.funding).means()["breakeven_price"]

    def standalone(self, price: float | None) -> Figures | None:
        alone, funding = self.profiles.alone, self.terms.funding
        if alone is None:
            return None
        return self.integrator.estimates(alone, funding).figures(funding, self.risk_free_value, price)

    def exposure(self) -> list[ExposurePoint]:
        timeline, days = self.timelines[1], self.report_days
        table = np.zeros((6, len(timeline.reported) + 1))
        if timeline.reported.size:
            is_same = timeline is self.timelines[0]
            profile = (
                self.profiles if is_same else self._profiles(self.stage(timeline), standalone=False)
            ).change
            means = profile.means[:, timeline.reported]
            need = means[Mean.NEED : Mean.MARGIN + 1].sum(axis=0).mean(axis=1)
            signed = means[Mean.EPE : Mean.ENE + 1]
            table[:, :-1] = [*signed.mean(axis=2), profile.pfe, need, *standard_error(signed)]
        # Days from `end` on fall in the last column, which is zero.
        columns = table[:, timeline.rows.day[timeline.reported].searchsorted(days)].T + 0.0
        names = tuple(ExposurePoint.model_fields)[1:]
        return [
            ExposurePoint(date=self.market.curves.date(day), **dict(zip(names, column, strict=True)))
            for day, column in zip(days.tolist(), columns.tolist(), strict=True)
        ]
