from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.funding import Funding, check_funding
from ..models.solve_for import SolveFor, check_solve_for
from ..models.solve_target import SolveTarget, check_solve_target
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.basis_swap import BasisSwap
    from ..models.bilateral_hedge import BilateralHedge
    from ..models.binomial_firm import BinomialFirm
    from ..models.bond_position import BondPosition
    from ..models.cap import Cap
    from ..models.capital_terms import CapitalTerms
    from ..models.cash_flows import CashFlows
    from ..models.cleared_hedge import ClearedHedge
    from ..models.counterparty import Counterparty
    from ..models.cross_currency_swap import CrossCurrencySwap
    from ..models.csa import Csa
    from ..models.deposit import Deposit
    from ..models.exchange import Exchange
    from ..models.factor_payoff import FactorPayoff
    from ..models.floor import Floor
    from ..models.fra import Fra
    from ..models.funding_options import FundingOptions
    from ..models.fx_forward import FxForward
    from ..models.fx_option import FxOption
    from ..models.fx_swap import FxSwap
    from ..models.loan import Loan
    from ..models.market_firm import MarketFirm
    from ..models.merton_firm import MertonFirm
    from ..models.merton_from_equity import MertonFromEquity
    from ..models.payoff import Payoff
    from ..models.portfolio import Portfolio
    from ..models.price_range import PriceRange
    from ..models.simulation import Simulation
    from ..models.states_firm import StatesFirm
    from ..models.swap import Swap
    from ..models.swaption import Swaption
    from ..models.tree_firm import TreeFirm
    from ..models.unwind import Unwind


T = TypeVar("T", bound="QuoteRequest")


@_attrs_define
class QuoteRequest:
    firm: BinomialFirm | MarketFirm | MertonFirm | MertonFromEquity | StatesFirm | str | TreeFirm
    """ A stored firm's id, its name for its latest version, or a model. """
    project: (
        BasisSwap
        | BondPosition
        | Cap
        | CashFlows
        | CrossCurrencySwap
        | Deposit
        | Exchange
        | FactorPayoff
        | Floor
        | Fra
        | FxForward
        | FxOption
        | FxSwap
        | Loan
        | Payoff
        | Portfolio
        | Swap
        | Swaption
        | Unwind
    )
    """ A trade or a portfolio for a market firm; a payoff or an exchange for a structural one. """
    funding: Funding | Unset = UNSET
    funding_options: FundingOptions | Unset = UNSET
    simulation: Simulation | Unset = UNSET
    csa: Csa | None | Unset = UNSET
    hedge: BilateralHedge | ClearedHedge | None | Unset = UNSET
    price: float | None | Unset = UNSET
    """ What the firm pays up front; negative if it receives. By default `fair_value`. With `solve_for`
    it is 0, or the principal of a loan, deposit or bond that has started. """
    solve_for: None | SolveFor | Unset = UNSET
    """ Find the value of this field of the trade at which `breakeven_price` equals `price`. """
    sensitivities: bool | Unset = False
    """ Whether to give the breakeven's change per basis point of each quote. """
    counterparty: Counterparty | None | Unset = UNSET
    """ By default the netting set's. Without either, the counterparty never defaults. """
    netting_set: None | str | Unset = UNSET
    """ Its id or name. The quote is then incremental, under the set's `csa` and `hedge`. """
    price_range: None | PriceRange | Unset = UNSET
    """ For a structural firm: the prices of `gains_by_price`. """
    reference: None | str | Unset = UNSET
    """ The caller's own, for finding the quote. """
    tags: list[str] | Unset = UNSET
    exposure_limit: float | None | Unset = UNSET
    """ In the firm's currency. A quote warns if the peak PFE with the trade lies above it. """
    capital: CapitalTerms | None | Unset = UNSET
    """ Charge for the capital that the trade ties up. By default a firm that has stored its terms does. """
    solve_target: SolveTarget | Unset = UNSET
    funding_set: None | str | Unset = UNSET
    """ Its id or name. Debt funding then costs what the trade changes in the bank's net position. """

    def to_dict(self) -> dict[str, Any]:
        from ..models.basis_swap import BasisSwap  # noqa: PLC0415
        from ..models.bilateral_hedge import BilateralHedge  # noqa: PLC0415
        from ..models.binomial_firm import BinomialFirm  # noqa: PLC0415
        from ..models.bond_position import BondPosition  # noqa: PLC0415
        from ..models.cap import Cap  # noqa: PLC0415
        from ..models.capital_terms import CapitalTerms  # noqa: PLC0415
        from ..models.cash_flows import CashFlows  # noqa: PLC0415
        from ..models.cleared_hedge import ClearedHedge  # noqa: PLC0415
        from ..models.counterparty import Counterparty  # noqa: PLC0415
        from ..models.cross_currency_swap import CrossCurrencySwap  # noqa: PLC0415
        from ..models.csa import Csa  # noqa: PLC0415
        from ..models.deposit import Deposit  # noqa: PLC0415
        from ..models.factor_payoff import FactorPayoff  # noqa: PLC0415
        from ..models.floor import Floor  # noqa: PLC0415
        from ..models.fra import Fra  # noqa: PLC0415
        from ..models.fx_forward import FxForward  # noqa: PLC0415
        from ..models.fx_option import FxOption  # noqa: PLC0415
        from ..models.fx_swap import FxSwap  # noqa: PLC0415
        from ..models.loan import Loan  # noqa: PLC0415
        from ..models.market_firm import MarketFirm  # noqa: PLC0415
        from ..models.merton_firm import MertonFirm  # noqa: PLC0415
        from ..models.merton_from_equity import MertonFromEquity  # noqa: PLC0415
        from ..models.payoff import Payoff  # noqa: PLC0415
        from ..models.portfolio import Portfolio  # noqa: PLC0415
        from ..models.price_range import PriceRange  # noqa: PLC0415
        from ..models.states_firm import StatesFirm  # noqa: PLC0415
        from ..models.swap import Swap  # noqa: PLC0415
        from ..models.swaption import Swaption  # noqa: PLC0415
        from ..models.tree_firm import TreeFirm  # noqa: PLC0415
        from ..models.unwind import Unwind  # noqa: PLC0415

        firm: dict[str, Any] | str
        if isinstance(self.firm, MarketFirm):
            firm = self.firm.to_dict()
        elif isinstance(self.firm, StatesFirm):
            firm = self.firm.to_dict()
        elif isinstance(self.firm, BinomialFirm):
            firm = self.firm.to_dict()
        elif isinstance(self.firm, TreeFirm):
            firm = self.firm.to_dict()
        elif isinstance(self.firm, MertonFirm):
            firm = self.firm.to_dict()
        elif isinstance(self.firm, MertonFromEquity):
            firm = self.firm.to_dict()
        else:
            firm = self.firm

        project: dict[str, Any]
        if isinstance(self.project, Swap):
            project = self.project.to_dict()
        elif isinstance(self.project, Loan):
            project = self.project.to_dict()
        elif isinstance(self.project, Deposit):
            project = self.project.to_dict()
        elif isinstance(self.project, BondPosition):
            project = self.project.to_dict()
        elif isinstance(self.project, CashFlows):
            project = self.project.to_dict()
        elif isinstance(self.project, Swaption):
            project = self.project.to_dict()
        elif isinstance(self.project, Cap):
            project = self.project.to_dict()
        elif isinstance(self.project, Floor):
            project = self.project.to_dict()
        elif isinstance(self.project, Fra):
            project = self.project.to_dict()
        elif isinstance(self.project, BasisSwap):
            project = self.project.to_dict()
        elif isinstance(self.project, FxForward):
            project = self.project.to_dict()
        elif isinstance(self.project, FxSwap):
            project = self.project.to_dict()
        elif isinstance(self.project, FxOption):
            project = self.project.to_dict()
        elif isinstance(self.project, CrossCurrencySwap):
            project = self.project.to_dict()
        elif isinstance(self.project, Portfolio):
            project = self.project.to_dict()
        elif isinstance(self.project, Unwind):
            project = self.project.to_dict()
        elif isinstance(self.project, Payoff):
            project = self.project.to_dict()
        elif isinstance(self.project, FactorPayoff):
            project = self.project.to_dict()
        else:
            project = self.project.to_dict()

        funding: str | Unset = UNSET
        if not isinstance(self.funding, Unset):
            funding = self.funding

        funding_options: dict[str, Any] | Unset = UNSET
        if not isinstance(self.funding_options, Unset):
            funding_options = self.funding_options.to_dict()

        simulation: dict[str, Any] | Unset = UNSET
        if not isinstance(self.simulation, Unset):
            simulation = self.simulation.to_dict()

        csa: dict[str, Any] | None | Unset
        if isinstance(self.csa, Unset):
            csa = UNSET
        elif isinstance(self.csa, Csa):
            csa = self.csa.to_dict()
        else:
            csa = self.csa

        hedge: dict[str, Any] | None | Unset
        if isinstance(self.hedge, Unset):
            hedge = UNSET
        elif isinstance(self.hedge, BilateralHedge):
            hedge = self.hedge.to_dict()
        elif isinstance(self.hedge, ClearedHedge):
            hedge = self.hedge.to_dict()
        else:
            hedge = self.hedge

        price: float | None | Unset
        if isinstance(self.price, Unset):
            price = UNSET
        else:
            price = self.price

        solve_for: None | str | Unset
        if isinstance(self.solve_for, Unset):
            solve_for = UNSET
        elif isinstance(self.solve_for, str):
            solve_for = self.solve_for
        else:
            solve_for = self.solve_for

        sensitivities = self.sensitivities

        counterparty: dict[str, Any] | None | Unset
        if isinstance(self.counterparty, Unset):
            counterparty = UNSET
        elif isinstance(self.counterparty, Counterparty):
            counterparty = self.counterparty.to_dict()
        else:
            counterparty = self.counterparty

        netting_set: None | str | Unset
        if isinstance(self.netting_set, Unset):
            netting_set = UNSET
        else:
            netting_set = self.netting_set

        price_range: dict[str, Any] | None | Unset
        if isinstance(self.price_range, Unset):
            price_range = UNSET
        elif isinstance(self.price_range, PriceRange):
            price_range = self.price_range.to_dict()
        else:
            price_range = self.price_range

        reference: None | str | Unset
        if isinstance(self.reference, Unset):
            reference = UNSET
        else:
            reference = self.reference

        tags: list[str] | Unset = UNSET
        if not isinstance(self.tags, Unset):
            tags = self.tags

        exposure_limit: float | None | Unset
        if isinstance(self.exposure_limit, Unset):
            exposure_limit = UNSET
        else:
            exposure_limit = self.exposure_limit

        capital: dict[str, Any] | None | Unset
        if isinstance(self.capital, Unset):
            capital = UNSET
        elif isinstance(self.capital, CapitalTerms):
            capital = self.capital.to_dict()
        else:
            capital = self.capital

        solve_target: str | Unset = UNSET
        if not isinstance(self.solve_target, Unset):
            solve_target = self.solve_target

        funding_set: None | str | Unset
        if isinstance(self.funding_set, Unset):
            funding_set = UNSET
        else:
            funding_set = self.funding_set

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "firm": firm,
                "project": project,
            }
        )
        if funding is not UNSET:
            field_dict["funding"] = funding
        if funding_options is not UNSET:
            field_dict["funding_options"] = funding_options
        if simulation is not UNSET:
            field_dict["simulation"] = simulation
        if csa is not UNSET:
            field_dict["csa"] = csa
        if hedge is not UNSET:
            field_dict["hedge"] = hedge
        if price is not UNSET:
            field_dict["price"] = price
        if solve_for is not UNSET:
            field_dict["solve_for"] = solve_for
        if sensitivities is not UNSET:
            field_dict["sensitivities"] = sensitivities
        if counterparty is not UNSET:
            field_dict["counterparty"] = counterparty
        if netting_set is not UNSET:
            field_dict["netting_set"] = netting_set
        if price_range is not UNSET:
            field_dict["price_range"] = price_range
        if reference is not UNSET:
            field_dict["reference"] = reference
        if tags is not UNSET:
            field_dict["tags"] = tags
        if exposure_limit is not UNSET:
            field_dict["exposure_limit"] = exposure_limit
        if capital is not UNSET:
            field_dict["capital"] = capital
        if solve_target is not UNSET:
            field_dict["solve_target"] = solve_target
        if funding_set is not UNSET:
            field_dict["funding_set"] = funding_set

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.basis_swap import BasisSwap  # noqa: PLC0415
        from ..models.bilateral_hedge import BilateralHedge  # noqa: PLC0415
        from ..models.binomial_firm import BinomialFirm  # noqa: PLC0415
        from ..models.bond_position import BondPosition  # noqa: PLC0415
        from ..models.cap import Cap  # noqa: PLC0415
        from ..models.capital_terms import CapitalTerms  # noqa: PLC0415
        from ..models.cash_flows import CashFlows  # noqa: PLC0415
        from ..models.cleared_hedge import ClearedHedge  # noqa: PLC0415
        from ..models.counterparty import Counterparty  # noqa: PLC0415
        from ..models.cross_currency_swap import CrossCurrencySwap  # noqa: PLC0415
        from ..models.csa import Csa  # noqa: PLC0415
        from ..models.deposit import Deposit  # noqa: PLC0415
        from ..models.exchange import Exchange  # noqa: PLC0415
        from ..models.factor_payoff import FactorPayoff  # noqa: PLC0415
        from ..models.floor import Floor  # noqa: PLC0415
        from ..models.fra import Fra  # noqa: PLC0415
        from ..models.funding_options import FundingOptions  # noqa: PLC0415
        from ..models.fx_forward import FxForward  # noqa: PLC0415
        from ..models.fx_option import FxOption  # noqa: PLC0415
        from ..models.fx_swap import FxSwap  # noqa: PLC0415
        from ..models.loan import Loan  # noqa: PLC0415
        from ..models.market_firm import MarketFirm  # noqa: PLC0415
        from ..models.merton_firm import MertonFirm  # noqa: PLC0415
        from ..models.merton_from_equity import MertonFromEquity  # noqa: PLC0415
        from ..models.payoff import Payoff  # noqa: PLC0415
        from ..models.portfolio import Portfolio  # noqa: PLC0415
        from ..models.price_range import PriceRange  # noqa: PLC0415
        from ..models.simulation import Simulation  # noqa: PLC0415
        from ..models.states_firm import StatesFirm  # noqa: PLC0415
        from ..models.swap import Swap  # noqa: PLC0415
        from ..models.swaption import Swaption  # noqa: PLC0415
        from ..models.tree_firm import TreeFirm  # noqa: PLC0415
        from ..models.unwind import Unwind  # noqa: PLC0415

        d = dict(src_dict)

        def _parse_firm(
            data: object,
        ) -> BinomialFirm | MarketFirm | MertonFirm | MertonFromEquity | StatesFirm | str | TreeFirm:
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                firm_type_1_type_0 = MarketFirm.from_dict(data)

                return firm_type_1_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                firm_type_1_type_1 = StatesFirm.from_dict(data)

                return firm_type_1_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                firm_type_1_type_2 = BinomialFirm.from_dict(data)

                return firm_type_1_type_2
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                firm_type_1_type_3 = TreeFirm.from_dict(data)

                return firm_type_1_type_3
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                firm_type_1_type_4 = MertonFirm.from_dict(data)

                return firm_type_1_type_4
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                firm_type_1_type_5 = MertonFromEquity.from_dict(data)

                return firm_type_1_type_5
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(
                BinomialFirm | MarketFirm | MertonFirm | MertonFromEquity | StatesFirm | str | TreeFirm, data
            )

        firm = _parse_firm(d.pop("firm"))

        def _parse_project(
            data: object,
        ) -> (
            BasisSwap
            | BondPosition
            | Cap
            | CashFlows
            | CrossCurrencySwap
            | Deposit
            | Exchange
            | FactorPayoff
            | Floor
            | Fra
            | FxForward
            | FxOption
            | FxSwap
            | Loan
            | Payoff
            | Portfolio
            | Swap
            | Swaption
            | Unwind
        ):
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_0 = Swap.from_dict(data)

                return project_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_1 = Loan.from_dict(data)

                return project_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_2 = Deposit.from_dict(data)

                return project_type_2
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_3 = BondPosition.from_dict(data)

                return project_type_3
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_4 = CashFlows.from_dict(data)

                return project_type_4
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_5 = Swaption.from_dict(data)

                return project_type_5
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_6 = Cap.from_dict(data)

                return project_type_6
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_7 = Floor.from_dict(data)

                return project_type_7
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_8 = Fra.from_dict(data)

                return project_type_8
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_9 = BasisSwap.from_dict(data)

                return project_type_9
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_10 = FxForward.from_dict(data)

                return project_type_10
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_11 = FxSwap.from_dict(data)

                return project_type_11
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_12 = FxOption.from_dict(data)

                return project_type_12
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_13 = CrossCurrencySwap.from_dict(data)

                return project_type_13
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_14 = Portfolio.from_dict(data)

                return project_type_14
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_15 = Unwind.from_dict(data)

                return project_type_15
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_16 = Payoff.from_dict(data)

                return project_type_16
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                project_type_17 = FactorPayoff.from_dict(data)

                return project_type_17
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            project_type_18 = Exchange.from_dict(data)

            return project_type_18

        project = _parse_project(d.pop("project"))

        _funding = d.pop("funding", UNSET)
        funding: Funding | Unset
        if isinstance(_funding, Unset):
            funding = UNSET
        else:
            funding = check_funding(_funding)

        _funding_options = d.pop("funding_options", UNSET)
        funding_options: FundingOptions | Unset
        if isinstance(_funding_options, Unset):
            funding_options = UNSET
        else:
            funding_options = FundingOptions.from_dict(_funding_options)

        _simulation = d.pop("simulation", UNSET)
        simulation: Simulation | Unset
        if isinstance(_simulation, Unset):
            simulation = UNSET
        else:
            simulation = Simulation.from_dict(_simulation)

        def _parse_csa(data: object) -> Csa | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                csa_type_0 = Csa.from_dict(data)

                return csa_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Csa | None | Unset, data)

        csa = _parse_csa(d.pop("csa", UNSET))

        def _parse_hedge(data: object) -> BilateralHedge | ClearedHedge | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                hedge_type_0_type_0 = BilateralHedge.from_dict(data)

                return hedge_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                hedge_type_0_type_1 = ClearedHedge.from_dict(data)

                return hedge_type_0_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(BilateralHedge | ClearedHedge | None | Unset, data)

        hedge = _parse_hedge(d.pop("hedge", UNSET))

        def _parse_price(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        price = _parse_price(d.pop("price", UNSET))

        def _parse_solve_for(data: object) -> None | SolveFor | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                solve_for_type_0 = check_solve_for(data)

                return solve_for_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | SolveFor | Unset, data)

        solve_for = _parse_solve_for(d.pop("solve_for", UNSET))

        sensitivities = d.pop("sensitivities", UNSET)

        def _parse_counterparty(data: object) -> Counterparty | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                counterparty_type_0 = Counterparty.from_dict(data)

                return counterparty_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Counterparty | None | Unset, data)

        counterparty = _parse_counterparty(d.pop("counterparty", UNSET))

        def _parse_netting_set(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        netting_set = _parse_netting_set(d.pop("netting_set", UNSET))

        def _parse_price_range(data: object) -> None | PriceRange | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                price_range_type_0 = PriceRange.from_dict(data)

                return price_range_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | PriceRange | Unset, data)

        price_range = _parse_price_range(d.pop("price_range", UNSET))

        def _parse_reference(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        reference = _parse_reference(d.pop("reference", UNSET))

        tags = cast(list[str], d.pop("tags", UNSET))

        def _parse_exposure_limit(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        exposure_limit = _parse_exposure_limit(d.pop("exposure_limit", UNSET))

        def _parse_capital(data: object) -> CapitalTerms | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                capital_type_0 = CapitalTerms.from_dict(data)

                return capital_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(CapitalTerms | None | Unset, data)

        capital = _parse_capital(d.pop("capital", UNSET))

        _solve_target = d.pop("solve_target", UNSET)
        solve_target: SolveTarget | Unset
        if isinstance(_solve_target, Unset):
            solve_target = UNSET
        else:
            solve_target = check_solve_target(_solve_target)

        def _parse_funding_set(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        funding_set = _parse_funding_set(d.pop("funding_set", UNSET))

        quote_request = cls(
            firm=firm,
            project=project,
            funding=funding,
            funding_options=funding_options,
            simulation=simulation,
            csa=csa,
            hedge=hedge,
            price=price,
            solve_for=solve_for,
            sensitivities=sensitivities,
            counterparty=counterparty,
            netting_set=netting_set,
            price_range=price_range,
            reference=reference,
            tags=tags,
            exposure_limit=exposure_limit,
            capital=capital,
            solve_target=solve_target,
            funding_set=funding_set,
        )

        return quote_request
