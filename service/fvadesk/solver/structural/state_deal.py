"""A project in a one-period firm.

In each state, with u the price and F the face value of the new debt:

    estate = assets + secured payoff + (unsecured payoff)⁺ + R·(margin − collateral) − (R·need, if from cash)
    claims = liabilities + F + (unsecured payoff)⁻
    paid   = 1 if estate ≥ claims, else κ·estate/claims
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from fvadesk.solver.answers import Funding
from fvadesk.solver.base import Flags, Floats
from fvadesk.solver.errors import InvalidInput, NoSolution
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.roots import root_near
from fvadesk.solver.structural.answer import Financing, Marginal, StatePayoffs, WealthTransfer
from fvadesk.solver.structural.deal import Deal, Outcome
from fvadesk.solver.structural.debt import BOUNDARY, Debtor, credit_standing
from fvadesk.solver.structural.inputs import Payoff
from fvadesk.solver.structural.states import Economy, by_state, require


@dataclass(frozen=True, eq=False)
class _StateOutcome(Outcome):
    estate: Floats
    equity: Floats
    survives: Flags
    paid: Floats


class StateDeal(Deal):
    def __init__(self, firm: Economy, project: Payoff, *, show_states: bool = True) -> None:
        super().__init__()
        self._firm, self._show_states = firm, show_states
        prices, states, quantity = firm.state_prices, len(firm.state_prices), project.quantity
        payoff = quantity * by_state(project.payoff, states, "payoff")
        loss = by_state(project.counterparty_loss, states, "counterparty_loss")
        require(
            loss, (loss >= 0) & (loss <= 1), "counterparty_loss", "is not a share", "a decimal from 0 to 1"
        )
        self._share, self._secured_value = project.secured_share, 0.0
        secured, unsecured = self._share * payoff, (1 - self._share) * payoff
        self.size = float(prices @ np.abs(payoff))
        if project.secured_payoff is not None:
            further = quantity * by_state(project.secured_payoff, states, "secured_payoff")
            self._secured_value, secured = float(prices @ further), secured + further
            self.size += float(prices @ np.abs(further))
        self._fixed_margin, self._margin_share = (
            abs(quantity) * project.independent_amount,
            project.independent_amount_share,
        )
        self.size += self._fixed_margin
        if self.size < 1e-100:
            raise InvalidInput("payoff", "is zero in every state", None, "something to price")
        due = np.maximum(unsecured, 0)
        self._owed = due - unsecured
        self._received = secured + due * (1 - loss)
        self._cva = -float(prices @ (due * loss))
        self.risk_free_value, self.firm_size = float(prices @ (secured + unsecured)), firm.size
        self._estate, self._claims = firm.assets + self._received, firm.liabilities + self._owed
        self._surplus = self._estate - self._claims
        self._lowest_face = -float(firm.liabilities.min())
        self._before = [float(prices @ payoffs) for payoffs in (firm.debt, firm.distress)]
        self._outcomes: dict[tuple[float, Funding], _StateOutcome] = {}
        self.warnings += firm.warnings

    def _margin(self, price: float) -> float:
        return self._fixed_margin + self._margin_share * abs(price)

    def _need(self, price: float) -> float:
        """The price, less the collateral that comes with it, plus the independent amount."""
        return (1 - self._share) * (price - self._secured_value) + self._margin(price)

    def _debtor(self, price: float, funding: Funding) -> Debtor:
        firm = self._firm
        shift = ((0.0 if funding == "cash" else self._need(price)) - price) / firm.discount
        headroom = self._surplus + (shift + BOUNDARY * firm.size)
        return Debtor(firm.state_prices, self._estate + shift, self._claims, headroom, firm.recovery)

    @property
    def _price_moves_estate(self) -> bool:
        return bool(self._share or self._margin_share)

    def outcome(self, price: float, funding: Funding) -> _StateOutcome:
        if (price, funding) in self._outcomes:
            return self._outcomes[price, funding]
        debtor, need = self._debtor(price, funding), self._need(price)
        face = debtor.face_value(need, self._lowest_face) if funding == "debt" else 0.0
        if face is None:
            raise debtor.refusal(need, self._lowest_face)
        return self._settle(price, funding, debtor, face)

    def _settle(self, price: float, funding: Funding, debtor: Debtor, face: float) -> _StateOutcome:
        firm, need = self._firm, self._need(price)
        prices = firm.state_prices
        survives, paid = debtor.paid(np.array([face]))
        equity = np.maximum(debtor.headroom - (face + BOUNDARY * firm.size), 0)
        financing = Financing(amount=need)
        if funding == "debt":
            unit_price = float(prices @ paid)
            spread = 1 / unit_price - 1 / firm.discount if unit_price > 0 else None
            financing = Financing(amount=need, face_value=face, credit_spread=spread)
        elif funding == "equity":
            value = float(prices @ equity)
            financing = Financing(amount=need, new_share=need / value if value > 1e-100 else None)
        dva = float(prices @ (self._owed * (1 - paid)))
        distress = (1 - firm.recovery) * float(prices @ (debtor.estate * ~survives))
        transfer = WealthTransfer(
            shareholders=float(prices @ (equity - firm.equity)) - (need if funding == "equity" else 0.0),
            legacy_creditors=float(prices @ (paid * firm.liabilities)) - self._before[0],
            counterparty=price - (self.risk_free_value + self._cva + dva),
            distress_costs=distress - self._before[1],
        )
        outcome = _StateOutcome(self._cva, dva, transfer, financing, debtor.estate, equity, survives, paid)
        self._outcomes = {(price, funding): outcome}
        return outcome

    def fair_value(self, funding: Funding) -> float:
        without_dva = self.risk_free_value + self._cva
        if not self._owed.any():
            return without_dva
        if self._price_moves_estate or funding == "cash":
            return super().fair_value(funding)
        # The counterparty and the new creditors hold the same kind of claim, so one search prices both.
        debtor, prices = self._debtor(0.0, funding), self._firm.state_prices
        target = self._need(without_dva + float(prices @ self._owed))
        face = debtor.face_value(target, self._lowest_face, self._owed) if funding == "debt" else 0.0
        if face is None:
            return super().fair_value(funding)
        price = without_dva + float(prices @ (self._owed * (1 - debtor.paid(np.array([face]))[1])))
        self._settle(price, funding, debtor, face)
        return price

    @cached_property
    def _equity_curve(self) -> tuple[Floats, Floats, Floats]:
        """The surpluses in falling order, with running sums of price and of price times surplus."""
        order = np.argsort(-self._surplus)
        surplus, prices = self._surplus[order], self._firm.state_prices[order]
        return surplus, prices.cumsum(), (prices * surplus).cumsum()

    def _equity_after(self, charge: float) -> float:
        """The value of equity if `charge` is taken from it in every state: piecewise linear."""
        surplus, weight, value = self._equity_curve
        alive = len(surplus) - int(surplus[::-1].searchsorted(charge, "right"))
        return float(value[alive - 1] - charge * weight[alive - 1]) if alive else 0.0

    def _neutral_charge(self) -> float:
        """The charge that leaves equity worth what it is today."""
        firm = self._firm
        surplus, weight, value = self._equity_curve
        today = float(firm.state_prices @ firm.equity)
        last = max(int((value - surplus * weight).searchsorted(today, "right")) - 1, 0)
        alive = self._surplus >= surplus[last]
        # Summing the changes, rather than the totals, keeps the digits of a small trade.
        weights = firm.state_prices * alive
        kept = weights @ (self._received - self._owed + (firm.net_worth - firm.equity))
        return float(kept - (firm.state_prices - weights) @ firm.equity) / float(weights.sum())

    def breakeven_price(self, funding: Funding) -> float:
        """Equity is piecewise linear in what funding takes from it, so one sort finds the breakeven."""
        firm = self._firm
        if funding == "cash":
            return self._neutral_charge() * firm.discount
        if funding == "equity":
            if self._price_moves_estate:
                return super().breakeven_price(funding)
            need = self._need(0.0)
            return self._equity_after(-need / firm.discount) - float(firm.state_prices @ firm.equity) - need
        charge = self._neutral_charge()

        def unfunded(price: float) -> float:
            face = charge + (self._need(price) - price) / firm.discount
            debtor = self._debtor(price, funding)
            return face * float(firm.state_prices @ debtor.paid(np.array([face]))[1]) - self._need(price)

        price = self._root(unfunded) if self._price_moves_estate else unfunded(0.0)
        if price is None or charge + (self._need(price) - price) / firm.discount < self._lowest_face * (
            1 + BOUNDARY
        ):
            return super().breakeven_price(funding)
        # With distress costs a smaller face value may raise the same money, and the firm would take that.
        if firm.recovery < 1:
            taken = self._debtor(price, funding).face_value(self._need(price), self._lowest_face)
            if taken is None or not self.is_even(
                taken - charge - (self._need(price) - price) / firm.discount
            ):
                return super().breakeven_price(funding)
        return price

    def _root(self, function: Callable[[float], float]) -> float | None:
        return root_near(
            function,
            self.risk_free_value,
            self.size / 100,
            tolerance=1e-15 * self.size,
            reach=1e6 * self.size,
        )

    @cached_property
    def _on_survival(self) -> tuple[float, float]:
        """The price of one unit paid on survival, and of the payoff paid on survival."""
        weights = self._firm.state_prices * self._firm.survives
        return float(weights.sum()), float(weights @ (self._received - self._owed))

    def marginal(self, price: float, funding: Funding) -> tuple[Marginal, float, float]:
        """Gain = E[1_survival·(Y − u·R − need·s)]/R (Andersen & Baltser, eq. 9.9, 9.11, 9.12 and 10.3)."""
        discount = self._firm.discount
        unit, payoff = self._on_survival
        survival = unit / discount
        spread = {
            "cash": 0.0,
            "debt": self._firm.credit.credit_spread or 0.0,
            "equity": 1 / unit - 1 / discount,
        }[funding]
        # The gain is linear in the price on each side of zero.
        at_zero = payoff - unit * spread * self._need(0.0)
        slope = survival + unit * spread * (1 - self._share + np.sign(at_zero) * self._margin_share)
        if slope <= 0:
            cause = "funding the independent amount costs more than the price brings"
            raise NoSolution("project.independent_amount_share", cause, self._margin_share, "a smaller share")
        value = self.risk_free_value + self._cva
        margin = -unit * spread * self._margin(price)
        funded = -unit * spread * (self._need(price) - self._margin(price))
        marginal = Marginal(
            breakeven_price=float(at_zero / slope),
            spread=spread,
            shareholder_gain=payoff - survival * price + funded + margin,
            profit=survival * (value - price),
            covariance=payoff - survival * value,
            funding=funded + 0.0,
            margin=margin + 0.0,
        )
        return marginal, -self._need(price) * spread * discount + 0.0, max(funded, 0.0)

    def details(self, price: float, funding: Funding) -> dict[str, Any]:
        firm, after = self._firm, self.outcome(price, funding)
        if firm.state_prices @ np.maximum(-after.estate, 0) > 1e-6 * self.size:
            short = -float(after.estate.min())
            cause = f"cash and secured payments exceed the firm's assets by {short:.6g} in its worst state"
            raise NoSolution("price", cause, price, "a smaller trade, or another way of funding")
        details: dict[str, Any] = {
            "credit_before": firm.credit,
            "credit_after": credit_standing(firm.state_prices, after.survives, after.paid),
        }
        if self._show_states:
            face, share = after.financing.face_value or 0.0, max(after.financing.new_share or 0.0, 0.0)
            nothing = np.zeros_like(after.paid)
            details["payoffs_before"] = StatePayoffs(
                shareholders=firm.equity,
                legacy_creditors=firm.debt,
                new_investors=nothing,
                counterparty=nothing,
                distress_costs=firm.distress,
                loss_rate=1 - firm.paid,
            )
            details["payoffs_after"] = StatePayoffs(
                shareholders=(1 - share) * after.equity,
                legacy_creditors=after.paid * (firm.liabilities + min(face, 0.0)),
                new_investors=share * after.equity if share else max(face, 0.0) * after.paid,
                counterparty=self._owed * after.paid - self._received,
                distress_costs=(1 - firm.recovery) * after.estate * ~after.survives,
                loss_rate=1 - after.paid,
            )
        return details
