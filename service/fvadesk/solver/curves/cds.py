"""Standard CDS under the ISDA standard model."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.compiled import compiled
from fvadesk.solver.conventions.calendars import WEEKDAYS
from fvadesk.solver.conventions.dates import to_date
from fvadesk.solver.conventions.schedules import cds_schedules
from fvadesk.solver.curves.bootstrap import Instrument, Price, bootstrap
from fvadesk.solver.curves.inputs import CdsQuote
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.roots import root_between

HIGHEST_HAZARD = 50.0


class Cds:
    """One contract, priced from the hazard integral on `days`.

    Between those days both rates must be flat, so that each leg's integral is exact. The model observes
    default at the start of a day, which is why survival to a payment is read one day before it.
    """

    def __init__(self, periods: Ints, as_of: int, rate: StepCurve, recovery: float, knots: Ints) -> None:
        payments = WEEKDAYS.add(periods[1:], 0) - as_of
        starts, ends = periods[:-1] - as_of, periods[1:] - as_of
        maturity = int(ends[-1])
        accruals = (ends - starts + (ends == maturity)) / 360
        # Tomorrow's coupon is the seller's already, unless it is the last: that also pays for tomorrow.
        due = (payments > 1) | (ends == maturity)
        inner = np.concatenate((rate.days, knots))
        last_seen = payments[due] - 1
        self.days = np.array(sorted({0, maturity, *last_seen.tolist(), *inner[inner < maturity].tolist()}))
        self._rate = rate.integral(self.days)
        self._loss = np.where(self.days[1:] <= maturity, 1.0 - recovery, 0.0)
        self._observed = self.days.searchsorted(last_seen)
        self._coupons = accruals[due] * rate.decay(payments[due])

        period = (payments - 1).searchsorted(self.days[1:])
        accruing = (period < len(payments)) & (maturity > 1)
        since = self.days[:-1] - (starts[np.minimum(period, len(payments) - 1)] - 1) + 0.5
        self._accrued = accruing * since / 360
        self._accruing = accruing * (self.days[1:] - self.days[:-1]) / 360

        self._settlement = rate.decay(WEEKDAYS.shift(as_of, 3) - as_of)
        self._rebate = (1 - starts[due][0]) / 360 * self._settlement

    def legs(self, hazard: Floats) -> tuple[Price, Price]:
        """The protection leg, and the premium leg of a unit spread net of the accrual rebate."""
        legs: Callable[..., tuple[Price, Price]] = _legs if hazard.ndim == 1 else _legs_by_row
        protection, annuity = legs(
            self._rate, hazard, self._loss, self._accrued, self._accruing, self._observed, self._coupons
        )
        return protection, annuity - self._rebate

    def par_spread(self, hazard: Floats) -> Price:
        protection, annuity = self.legs(hazard)
        return protection / annuity

    def upfront(self, hazard: Floats, coupon: float) -> Price:
        protection, annuity = self.legs(hazard)
        return (protection - coupon * annuity) / self._settlement


@compiled
def _legs(
    rate: Floats,
    hazard: Floats,
    loss: Floats,
    accrued: Floats,
    accruing: Floats,
    observed: Ints,
    coupons: Floats,
) -> tuple[float, float]:
    protection, annuity = 0.0, 0.0
    for i in range(len(loss)):
        intensity = hazard[i + 1] - hazard[i]
        step = intensity + (rate[i + 1] - rate[i])
        defaults = math.exp(-rate[i] - hazard[i]) * intensity
        mean = -math.expm1(-step) / step if step else 1.0
        timing = 0.5 - step / 3 if abs(step) < 1e-4 else (mean - math.exp(-step)) / step
        protection += defaults * loss[i] * mean
        annuity += defaults * (accrued[i] * mean + accruing[i] * timing)
    for i in range(len(coupons)):
        annuity += coupons[i] * math.exp(-hazard[observed[i]])
    return protection, annuity


@compiled
def _legs_by_row(
    rate: Floats,
    hazard: Floats,
    loss: Floats,
    accrued: Floats,
    accruing: Floats,
    observed: Ints,
    coupons: Floats,
) -> tuple[Floats, Floats]:
    """For each row of `rate`, `hazard` and `coupons`."""
    protection, annuity = np.empty(len(hazard)), np.empty(len(hazard))
    for row in range(len(hazard)):
        protection[row], annuity[row] = _legs(
            rate[row], hazard[row], loss, accrued, accruing, observed, coupons[row]
        )
    return protection, annuity


def cds_instruments(
    quotes: Sequence[CdsQuote],
    recovery: float,
    rate: StepCurve,
    as_of: int,
    *,
    fields: Sequence[str],
    knots: Sequence[int] | Ints = (),
) -> list[Instrument]:
    """`knots` are the days, besides the quotes' own pillars, on which the hazard rate may change."""
    for field, quote in zip(fields, quotes, strict=True):
        if not isinstance(quote.tenor, str) and quote.tenor.toordinal() <= as_of:
            raise InvalidInput(f"{field}.tenor", "has passed", quote.tenor, f"a date after {to_date(as_of)}")
    schedules = cds_schedules(as_of, [quote.tenor for quote in quotes])
    pillars = [WEEKDAYS.shift(periods[-1], 0) + 1 - as_of for periods in schedules]
    every_knot = np.array([*pillars, *knots], dtype=np.int64)
    return [
        _instrument(field, quote, Cds(periods, as_of, rate, recovery, every_knot), pillar)
        for field, quote, periods, pillar in zip(fields, quotes, schedules, pillars, strict=True)
    ]


def _instrument(field: str, quote: CdsQuote, cds: Cds, pillar: int) -> Instrument:
    spread = quote.conventional_spread if quote.spread is None else quote.spread
    coupon = quote.coupon or 0.0

    def upfront(hazard: Floats) -> Price:
        return cds.upfront(hazard, coupon)

    if spread is None:
        points = quote.upfront or 0.0
        return Instrument(field, f"{quote.tenor} upfront", points, pillar, cds.days, upfront, points)
    par = Instrument(field, f"{quote.tenor} spread", spread, pillar, cds.days, cds.par_spread, spread)
    if quote.spread is not None:
        return par

    years = cds.days / YEAR

    def conventional_spread(points: float) -> float:
        reachable = min(max(points, upfront(0 * years)), upfront(HIGHEST_HAZARD * years))
        hazard = root_between(lambda h: upfront(h * years) - reachable, 0.0, HIGHEST_HAZARD, 1e-16)
        return float(cds.par_spread(hazard * years))

    flat_hazard = bootstrap([[par]], "hazard rate", 0.0, HIGHEST_HAZARD).rates[0]
    label = f"{quote.tenor} conventional spread"
    return Instrument(
        field, label, spread, pillar, cds.days, upfront, upfront(flat_hazard * years), conventional_spread
    )
