"""One trade's adjustments, alone or as an increment to a netting set."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from fvadesk.solver.adjustments import work
from fvadesk.solver.adjustments.funding_sets import CellNeeds, FundingPosition, in_funding_set
from fvadesk.solver.adjustments.integrals import Estimates, Integrator
from fvadesk.solver.adjustments.terms import Market, QuoteTerms
from fvadesk.solver.answers import Funding
from fvadesk.solver.base import Floats, Ints, Memo
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.exposure.agreements import Agreements, Csa
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.moves import NO_MOVE, Move
from fvadesk.solver.exposure.position import Position, Sample
from fvadesk.solver.exposure.profile import Profile, Profiles, profiles
from fvadesk.solver.exposure.stage import Stage
from fvadesk.solver.exposure.timeline import (
    NO_DAYS,
    Timeline,
    Timelines,
    daily_paths,
    daily_timeline,
    default_report_days,
    horizon,
    plan,
)
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.noise import Draw
from fvadesk.solver.models.paths import joint_paths
from fvadesk.solver.trades.book import Book

# Up to this many paths times days, a CSA with memory is followed daily on every path.
_ALL_PATHS_DAILY = 1 << 20


@dataclass(frozen=True, eq=False)
class Valuation:
    """Works out what is asked of it, once."""

    book: Book
    market: Market
    terms: QuoteTerms
    netting_set: Book | None
    memo: Memo
    funding_set: FundingPosition | None = None
    base: "Valuation | None" = None
    """The valuation that this one varies: it lends its timelines, and its profiles if rates are the same."""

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
    def smooth_agreements(self) -> Agreements:
        return self.agreements.with_csas(Csa.without_memory) if self.terms.csas else self.terms

    @cached_property
    def trade(self) -> DiscountedBook:
        return DiscountedBook.of(self.book, self.economy, self.base.trade.jumps if self.base else None)

    @cached_property
    def existing(self) -> DiscountedBook | None:
        book, economy, lent = self.netting_set, self.economy, self.base and self.base.existing
        if book is None:
            return None
        if lent:
            return DiscountedBook.of(book, economy, lent.jumps)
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
        return frozenset(held).union(
            self.book.live_currencies, self.netting_set.live_currencies if self.netting_set else ()
        )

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

    @property
    def reach(self) -> int:
        """A set's options are valued once for all trades, so their paths run to the set's own end."""
        return (
            horizon(self.netting_set.last_day, self.terms)
            if self.netting_set and self.netting_set.options
            else 0
        )

    @cached_property
    def timelines(self) -> Timelines:
        if self.base:
            return self.base.timelines
        reported, daily = np.unique(self.report_days[self.report_days < self.end]), None
        if any(csa.has_memory for csa in self.terms.csas):
            daily = daily_timeline(self.end, reported)
            has_options = any(book.book.options for book in self.books)
            if self.end * self.terms.simulation.paths_used <= _ALL_PATHS_DAILY and not (
                has_options or self.funding_set
            ):
                return Timelines(daily, daily)
        books, jumps = [book.book for book in self.books], [book.jumps for book in self.books]
        return Timelines(*plan(books, jumps, self.end, self.smooth_agreements, reported, self.reach), daily)

    def check_work(self, repeats: int = 1, *, of_set: int = 1) -> None:
        """Before the trade is valued `repeats` times, and the set, whose values are otherwise kept, `of_set`
        times."""
        simulation, (main, reported, daily) = self.terms.simulation, self.timelines
        passes = [work.Pass(main, simulation.paths_used)]
        passes += [work.Pass(reported, simulation.paths_used)] * (reported is not main)
        passes += [work.Pass(daily, daily_paths(simulation).paths, 2)] if daily else []
        shape = work.Shape(
            self.book,
            self.netting_set,
            self.terms,
            len(self.currencies | {self.economy.model.home}),
            self.market.spreads_move,
            self.funding_set is not None,
        )
        shape.check(passes, repeats, of_set)

    def stage(self, timeline: Timeline, draw: Draw | None = None) -> Stage:
        market, simulation, memo = self.market, self.terms.simulation, self.memo
        paths = joint_paths(
            self.economy.model,
            self.currencies,
            timeline.days,
            draw or simulation.draw,
            memo,
            timeline.stratified,
        )
        weights = None
        if timeline.rows.kind != "points":
            weights = market.path_weights(paths, self.terms.funding_options, simulation.batches, memo)
        move = NO_MOVE
        if market.counterparty_model and (devaluation := market.counterparty_model.devaluation):
            move = Move.until_default(devaluation, market.counterparty_credit(memo).hazard, paths.model)
        return Stage(timeline, paths, self.economy, memo, simulation.batches, self.existing, weights, move)

    @cached_property
    def main_stage(self) -> Stage:
        return self.stage(self.timelines.integrated)

    def profiles_on(
        self,
        stage: Stage,
        agreements: Agreements,
        *,
        alone: bool = False,
        capital: bool = False,
        watch: Callable[[slice, list[Sample]], None] | None = None,
    ) -> Profiles:
        rule, quantile = self.terms.capital_rule if capital else None, self.terms.simulation.pfe_quantile
        positions = [Position(self.books, stage, agreements, rule)]
        if self.existing:
            positions.append(Position([self.existing], stage, agreements, rule))
            if alone and not self.book.unwinds:
                # Today's balance is the set's, and not the lone trade's.
                has_balance = any(csa.balance is not None for csa in agreements.csas)
                own = (
                    agreements.with_csas(lambda csa: csa.model_copy(update={"balance": None}))
                    if has_balance
                    else agreements
                )
                positions.append(Position([self.trade], stage, own))
        return Profiles._make([*profiles(positions, quantile, watch), None, None][:3])

    @cached_property
    def memory_effect(self) -> Profiles | None:
        """What minimum transfers and rare calls change, day by day. Its noise averages out over the days."""
        if self.timelines.daily is None:
            return None
        if self.base and self.has_rates_of(self.base):
            return self.base.memory_effect
        stage = self.stage(self.timelines.daily, daily_paths(self.terms.simulation))
        exact, smooth = (
            self.profiles_on(stage, terms, alone=self.base is None)
            for terms in (self.agreements, self.smooth_agreements)
        )
        return exact.combined(smooth, Profile.__sub__)

    @cached_property
    def _watched(self) -> tuple[Profiles, CellNeeds | None]:
        if self.base and self.has_rates_of(self.base):
            return self.base._watched
        stage = self.main_stage
        needs = self._cell_needs(stage) if self.funding_set else None
        agreements = self.agreements if stage.rows.kind == "daily" else self.smooth_agreements
        return self.profiles_on(stage, agreements, alone=self.base is None, capital=True, watch=needs), needs

    @cached_property
    def profiles(self) -> Profiles:
        found, rows = self._watched[0], self.timelines.integrated.rows
        return (
            found.combined(self.memory_effect, lambda main, daily: main + daily.averaged_over(rows))
            if self.memory_effect
            else found
        )

    @cached_property
    def change(self) -> Profile:
        return self.profiles.change

    @cached_property
    def change_in_funding_set(self) -> Profile:
        found, needs = self._watched
        assert needs
        assert self.funding_set
        beyond = self.change - found.change if self.memory_effect else None
        return in_funding_set(self.change, beyond, needs, self.funding_set)

    def _cell_needs(self, stage: Stage) -> CellNeeds:
        held = [self.books, [self.existing]] if self.existing else [self.books]
        return CellNeeds(
            stage, held, self.smooth_agreements, self.market.counterparty_credit(self.memo).hazard
        )

    def need_of_bank(self) -> Floats:
        """What the book adds to a funding set: Q_C times its need, not discounted, by cell and path."""
        stage = self.stage(
            plan([self.book], [self.trade.jumps], self.end, self.smooth_agreements, NO_DAYS)[0]
        )
        needs = self._cell_needs(stage)
        self.profiles_on(stage, self.smooth_agreements, watch=needs)
        return needs.need() / needs.discounts()

    def has_rates_of(self, other: "Valuation") -> bool:
        """Whether both have the same profiles: the same market, as far as the books reach."""
        if self.market.spreads_move or self.market.counterparty_model:
            return False
        last_day = max(other.end, self.netting_set.last_day if self.netting_set else 0) + 370
        ours, theirs, currencies = self.economy, other.economy, self.currencies | {self.economy.model.home}
        return all(
            ours.model.process(factor) == theirs.model.process(factor)
            for factor in ours.model.factors_of(currencies)
        ) and all(ours.curves[currency].equals(theirs.curves[currency], last_day) for currency in currencies)

    def _integrator_for(self, lending_spread: float | None) -> Integrator:
        market, options = self.market, self.terms.funding_options
        if lending_spread != options.lending_spread:
            options = options.model_copy(update={"lending_spread": lending_spread})
        return Integrator(
            self.timelines.integrated.rows, market.curves, market.counterparty_credit(self.memo), options
        )

    @cached_property
    def integrator(self) -> Integrator:
        return self._integrator_for(self.terms.funding_options.lending_spread)

    def funded(self, funding: Funding) -> tuple[Integrator, Profile]:
        """A funding set is the bank's debt, and changes no other way of funding."""
        if self.funding_set and funding == "debt":
            return self._integrator_for(self.funding_set.treasury.lending_spread), self.change_in_funding_set
        return self.integrator, self.change

    def estimates(self, funding: Funding) -> Estimates:
        integrator, profile = self.funded(funding)
        return integrator.estimates(profile, funding)

    def breakeven_price(self) -> float:
        integrator, profile = self.funded(self.terms.funding)
        return self.risk_free_value + float(integrator.breakeven(profile, self.terms.funding).mean())

    def target_price(self) -> float:
        """What `solve_for` aims at."""
        capital = self.terms.capital
        if self.terms.solve_target == "breakeven" or capital is None:
            return self.breakeven_price()
        return self.breakeven_price() - (capital.excess_return or 0) * float(
            self.integrator.capital_years(self.change).mean()
        )
