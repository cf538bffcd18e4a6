"""The loops over claims."""

import math
from typing import NamedTuple

import numpy as np

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.compiled import compiled

FIXED_TERMS = 4
LINEAR, SQUARE, WITH_NEXT, WITH_STATE = range(FIXED_TERMS)
"""The coefficients of an anchor's state: alone, squared, times the next anchor's, and times the row's own."""


class ClaimArrays(NamedTuple):
    value: Floats
    start: Ints
    end: Ints
    pay: Ints
    fixing: Ints
    until: Ints


class RowArrays(NamedTuple):
    day: Ints
    start: Ints
    stop: Ints
    first: Ints
    """With `last`, the claims that may have started, or be paid, in the row."""
    last: Ints
    lag: int
    margin_period: int


@compiled
def duration(days: int, reversion: float) -> float:
    """B of a bond `days` long."""
    years = days / YEAR
    return years if reversion == 0 else -math.expm1(-reversion * years) / reversion


@compiled
def unpaid_share(pay: int, start: int, stop: int) -> float:
    return min(max((pay - start) / (stop - start), 0.0), 1.0)


@compiled
def _unfixed_share(claims: ClaimArrays, c: int, rows: RowArrays, r: int) -> float:
    """Under a margin period only a rate that has not fixed can move, so the row's share before the fixing
    counts, and not the one day on which the row is valued."""
    if rows.margin_period == 0 or claims.start[c] == claims.end[c]:
        return 1.0 if claims.fixing[c] > rows.day[r] else 0.0
    return unpaid_share(claims.fixing[c] + rows.margin_period // 2 - rows.lag, rows.start[r], rows.stop[r])


@compiled
def _add_powers(moments: Floats, value: float, days: int, reversion: float) -> None:
    """moments[k] += value · (−B)^k / k!, with B the duration of a bond `days` long."""
    its_duration = duration(days, reversion)
    for k in range(len(moments)):
        moments[k] += value
        value *= -its_duration / (k + 1)


@compiled
def duration_moments(by_day: Floats, days: Ints, reversion: float, moments: Floats) -> None:
    """For each of `days`, Σ value·(−B)^k/k! over the values that start later. `moments` starts at zero.

    One sweep backwards does it, since B(t, T) = B(t, u) + e^−a(u−t)·B(u, T).
    """
    order = moments.shape[1]
    shift = np.zeros(order)
    last = len(by_day) - 1
    for i in range(len(days) - 1, -1, -1):
        if i + 1 < len(days):
            gap = days[i + 1] - days[i]
            for k in range(order):
                shift[k] = 0.0
            _add_powers(shift, 1.0, gap, reversion)
            fade, faded = math.exp(-reversion * gap / YEAR), 1.0
            for k in range(order):
                for m in range(order - k):
                    moments[i, k + m] += moments[i + 1, k] * faded * shift[m]
                faded *= fade
        for day in range(days[i] + 1, last + 1):
            if by_day[day] != 0:
                _add_powers(moments[i], by_day[day], day - days[i], reversion)
        last = min(last, days[i])


@compiled
def correct_rows(
    claims: ClaimArrays,
    rows: RowArrays,
    late: Ints,
    anchors: Ints,
    reversion: float,
    terms: Floats,
    accrued: Floats,
) -> None:
    """Correct each row's duration moments, in `terms`, for the claims that the sweep has wrong.

    It has counted those that start after the row's day, even if they are paid or their term rate has fixed,
    and left out the `late` ones. One that is accruing is linear in the deflators of the anchors around its
    start.
    """
    value, begins, fixing, until = claims.value, claims.start, claims.fixing, claims.until
    for r in range(len(rows.day)):
        day, start, stop = rows.day[r], rows.start[r], rows.stop[r]
        j = 0
        for c in late:
            if begins[c] > day and fixing[c] > day and until[c] > start:
                unpaid = unpaid_share(until[c], start, stop) * _unfixed_share(claims, c, rows, r)
                _add_powers(terms[r], unpaid * value[c], begins[c] - day, reversion)
        for c in range(rows.first[r], rows.last[r]):
            unpaid = (
                unpaid_share(until[c], start, stop) * _unfixed_share(claims, c, rows, r)
                if fixing[c] > day
                else 0.0
            )
            if begins[c] > day:
                if unpaid < 1 and begins[c] <= until[c]:
                    _add_powers(terms[r], (unpaid - 1) * value[c], begins[c] - day, reversion)
            elif begins[c] == day:
                terms[r, 0] += unpaid * value[c]
            elif unpaid > 0:
                while anchors[j] > begins[c]:
                    j -= 1
                while anchors[j + 1] <= begins[c]:
                    j += 1
                share = (begins[c] - anchors[j]) / (min(anchors[j + 1], day) - anchors[j])
                accrued[r, j] += unpaid * value[c] * (1 - share)
                if anchors[j + 1] < day:
                    accrued[r, j + 1] += unpaid * value[c] * share
                else:
                    terms[r, 0] += unpaid * value[c] * share


@compiled
def to_powers(variance: Floats, terms: Floats) -> None:
    """From Hermite polynomials with each row's variance to plain powers."""
    order = terms.shape[1]
    for r in range(len(terms)):
        for k in range(order):
            factor = 1.0
            for m in range(k + 2, order, 2):
                factor *= -variance[r] * m * (m - 1) / (m - k)
                terms[r, k] += factor * terms[r, m]


@compiled
def fixing_weights(fixing: int, days: Ints, variance: Floats, reversion: float) -> tuple[int, float, float]:
    """The state on a fixing day, as weights on the anchor before it and the next, scaled to its variance."""
    j = min(int(np.searchsorted(days, fixing + 1)) - 1, len(days) - 2)
    if days[j + 1] == days[j]:
        return j, 1.0, 0.0
    right = (fixing - days[j]) / (days[j + 1] - days[j])
    left = 1 - right
    shared = variance[j] * math.exp(-reversion * (days[j + 1] - days[j]) / YEAR)
    mixed = left**2 * variance[j] + right**2 * variance[j + 1] + 2 * left * right * shared
    scale = math.sqrt((left * variance[j] + right * variance[j + 1]) / mixed) if mixed > 1e-40 else 1.0
    return j, left * scale, right * scale


@compiled
def fixed_terms(
    claims: ClaimArrays,
    rows: RowArrays,
    days: Ints,
    variance: Floats,
    reversion: float,
    terms: Floats,
    fixed: Floats,
) -> None:
    """Add the term coupons that have fixed. `days` and `variance` are the anchors', by row and place.

    A share that counts as fixed does so before the margin period, and one that does not, on the row's day.
    """
    for r in range(len(rows.day)):
        day = rows.day[r]
        before_period = min(max(day + rows.lag - rows.margin_period, 0), day) if rows.margin_period else day
        for c in range(rows.first[r], rows.last[r]):
            value = claims.value[c] * unpaid_share(claims.until[c], rows.start[r], rows.stop[r])
            unfixed = _unfixed_share(claims, c, rows, r)
            for share, fixing in (
                (1 - unfixed, min(claims.fixing[c], before_period)),
                (unfixed * (claims.fixing[c] <= day), day),
            ):
                if share * value != 0:
                    period = duration(claims.end[c] - fixing, reversion) - duration(
                        claims.start[c] - fixing, reversion
                    )
                    now = -duration(max(claims.pay[c] - day, 0), reversion)
                    _add_fixed(
                        share * value,
                        fixing,
                        period,
                        now,
                        days[r],
                        variance[r],
                        reversion,
                        terms[r],
                        fixed[r],
                    )


@compiled
def _add_fixed(
    value: float,
    fixing: int,
    period: float,
    now: float,
    days: Ints,
    variance: Floats,
    reversion: float,
    terms: Floats,
    fixed: Floats,
) -> None:
    """The claim is worth value·deflator·exp(z − var(z)/2), with z = period·y(fixing) + now·y(day) less its
    mean. That is taken to second order, which keeps its expected value. The last anchor is the row's day."""
    mean, spread = 0.0, now * now * variance[-1]
    if period != 0:
        j, left, right = fixing_weights(fixing, days, variance, reversion)
        left, right = period * left, period * right
        spread += 2 * left * right * variance[j] * math.exp(-reversion * (days[j + 1] - days[j]) / YEAR)
        for place, weight in ((j, left), (j + 1, right)):
            since = days[-1] - days[place]
            mean -= weight * variance[place] * duration(since, reversion)
            spread += weight * variance[place] * (weight + 2 * now * math.exp(-reversion * since / YEAR))
        for place, weight in ((j, left), (j + 1, right)):
            fixed[place, LINEAR] += value * (1 - mean) * weight
            fixed[place, SQUARE] += value * weight * weight / 2
            fixed[place, WITH_STATE] += value * weight * now
        fixed[j, WITH_NEXT] += value * left * right
    terms[0] += value * (1 - mean + (mean * mean - spread) / 2)
    terms[1] += value * (1 - mean) * now
    terms[2] += value * now * now / 2
