"""One trade's exposure and adjustments, alone or as an increment to a netting set."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fvadesk.solver.adjustments.answer import ExposurePoint
from fvadesk.solver.adjustments.integrals import Estimates, Integrator, standard_error
from fvadesk.solver.adjustments.terms import Market, QuoteTerms
from fvadesk.solver.answers import Figures, Funding
from fvadesk.solver.base import Ints, Memo
from fvadesk.solver.errors import inside
from fvadesk.solver.exposure.options import risk_free_value
from fvadesk.solver.exposure.profile import Mean, Profile, check_work, profiles
from fvadesk.solver.exposure.timeline import Timeline, default_report_days, horizon, plan
from fvadesk.solver.exposure.values import DiscountedBook
from fvadesk.solver.models.paths import Paths, simulate
from fvadesk.solver.trades.book import Book


@dataclass(frozen=True, eq=False)
class Valuation:
    """Works out what is asked of it, once."""

    book: Book
    market: Market
    terms: QuoteTerms
    netting_set: Book | None
    memo: Memo
    like: "Valuation | None" = None
    """The valuation that this one varies: it lends its timeline, and its profile if rates are the same."""

    def under(self, market: Market) -> "Valuation":
        """The same trade in another market, on the same random numbers."""
        return replace(self, market=market, like=self)

    @cached_property
    def trade(self) -> DiscountedBook:
        return DiscountedBook.of(
            self.book, self.market.curves.rate, self.like.trade.jumps if self.like else None
        )

    @cached_property
    def books(self) -> list[DiscountedBook]:
        """The trade and, if there is one, the netting set."""
        existing, curves = self.netting_set, self.market.curves
        if existing is None:
            return [self.trade]
        key = ("discounted", existing.token, curves.token)
        return [self.trade, self.memo(key, lambda: DiscountedBook.of(existing, curves.rate))]

    @cached_property
    def risk_free_value(self) -> float:
        return risk_free_value(self.book, self.market.curves.rate, self.market.model)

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
        if self.like:
            return self.like.timelines
        reported = np.unique(self.report_days[self.report_days < self.end])
        books = [book.book for book in self.books]
        timelines = plan(books, [book.jumps for book in self.books], self.end, self.terms, reported)
        self.check_work(timelines[0], len(self.books))
        return timelines

    def check_work(self, timeline: Timeline, revaluations: int, repeats: int = 1) -> None:
        check_work(self.books, len(timeline.rows) * repeats, self.terms.simulation.paths_used, revaluations)

    def paths(self, timeline: Timeline) -> Paths:
        model, simulation = self.market.model, self.terms.simulation
        key = (
            "paths",
            model,
            simulation.seed,
            simulation.paths,
            timeline.days.tobytes(),
            timeline.stratified,
        )
        return self.memo(key, lambda: simulate(model, timeline.days, simulation, timeline.stratified))

    def _profiles(self, timeline: Timeline, *, standalone: bool) -> list[Profile]:
        """The trade's profile and, with a netting set and `standalone`, its profile alone."""
        positions = [self.books, self.books[1:], self.books[:1]][
            : 1 if self.netting_set is None else 2 + standalone
        ]
        found = profiles(
            positions, timeline, self.paths(timeline), self.terms, self.terms.simulation.pfe_quantile
        )
        return found if self.netting_set is None else [found[0] - found[1], *found[2:]]

    @cached_property
    def profiles(self) -> list[Profile]:
        if self.like and self._has_rates_of(self.like):
            return self.like.profiles
        return self._profiles(self.timelines[0], standalone=self.like is None)

    def _has_rates_of(self, other: "Valuation") -> bool:
        ours, theirs = self.market.curves.rate, other.market.curves.rate
        last_day = max(self.end, *(book.book.last_day for book in other.books))
        used = slice(int(ours.days.searchsorted(max(last_day, other.timelines[0].rows.day[-1]))) + 1)
        same_curve = np.array_equal(ours.days, theirs.days) and np.array_equal(
            ours.rates[used], theirs.rates[used]
        )
        return same_curve and self.market.rates_model == other.market.rates_model

    @cached_property
    def integrator(self) -> Integrator:
        market = self.market
        credit = market.counterparty_credit(self.memo)
        return Integrator(self.timelines[0].rows, market.curves, credit, self.terms.funding_options)

    def estimates(self, funding: Funding) -> Estimates:
        return self.integrator.estimates(self.profiles[0], funding)

    def breakeven_price(self) -> float:
        return self.risk_free_value + self.estimates(self.terms.funding).means()["breakeven_price"]

    def standalone(self, price: float | None) -> Figures:
        funding = self.terms.funding
        return self.integrator.estimates(self.profiles[-1], funding).figures(
            funding, self.risk_free_value, price
        )

    def exposure(self) -> list[ExposurePoint]:
        timeline, days = self.timelines[1], self.report_days
        table = np.zeros((6, len(timeline.reported) + 1))
        if timeline.reported.size:
            profile = self.profiles[0] if timeline.daily else self._profiles(timeline, standalone=False)[0]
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
