"""Exposure by date: the trade's, and its netting set's own."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from pydantic import TypeAdapter

from fvadesk.solver.adjustments.answer import ExposurePoint, SetExposure, SetPoint, SetProfile
from fvadesk.solver.adjustments.integrals import standard_error
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.position import Position
from fvadesk.solver.exposure.profile import Mean, Profile, Profiles, profiles
from fvadesk.solver.exposure.stage import Stage
from fvadesk.solver.exposure.timeline import default_report_days, horizon, plan

_EPE, _PFE = 0, 2
_LATER_POINTS = 16
_EXPOSURE, _SET_POINTS = TypeAdapter(list[ExposurePoint]), TypeAdapter(list[SetPoint])


def reported_profiles(valuation: Valuation) -> Profiles | None:
    """With one row for each report day before the trade's end; None if there is no such day."""
    timelines = valuation.timelines
    timeline = timelines.reported
    if not timeline.reported.size:
        return None
    if timeline is timelines.integrated:
        return valuation.profiles.combined(
            valuation.profiles, lambda daily, _: daily.plain().on_rows(timeline.reported)
        )
    stage, agreements = valuation.stage(timeline), valuation.smooth_agreements
    (with_trade,) = profiles(
        [Position(valuation.books, stage, agreements)], valuation.terms.simulation.pfe_quantile
    )
    found = Profiles(
        with_trade, _of_set(valuation, valuation.existing, stage) if valuation.existing else None, None
    )
    if effect := valuation.memory_effect:
        return found.combined(
            effect, lambda smooth, daily: (smooth + daily.plain().on_rows(timeline.rows.day)).signed()
        )
    return found


def _of_set(valuation: Valuation, existing: DiscountedBook, stage: Stage) -> Profile:
    """It depends on the trade only through the days, so it is kept."""
    agreements, quantile = valuation.smooth_agreements, valuation.terms.simulation.pfe_quantile
    market = valuation.economy.token, stage.paths.key, stage.move
    terms = agreements.csa, agreements.hedge, quantile, stage.rows.day.tobytes()
    return valuation.memo(
        ("set exposure", existing.book.token, market, terms),
        lambda: profiles([Position([existing], stage, agreements)], quantile)[0],
    )


def _table(profile: Profile | None, valuation: Valuation) -> Floats:
    """By report day: the fields of `ExposurePoint`. From the trade's end on they are zero."""
    timeline = valuation.timelines.reported
    table = np.zeros((6, len(timeline.reported) + 1))
    if profile:
        need = profile.means[Mean.NEED : Mean.MARGIN + 1].sum(axis=0).mean(axis=1)
        signed = profile.means[Mean.EPE : Mean.ENE + 1]
        table[:, :-1] = [*signed.mean(axis=2), profile.pfe, need, *standard_error(signed)]
    return table[:, timeline.rows.day[timeline.reported].searchsorted(valuation.report_days)].T + 0.0


def exposure(valuation: Valuation, reported: Profiles | None) -> list[ExposurePoint]:
    names, date = tuple(ExposurePoint.model_fields), valuation.market.curves.date
    table = _table(reported.change if reported else None, valuation)
    columns = zip(map(date, valuation.report_days.tolist()), *table.T.tolist(), strict=True)
    return _EXPOSURE.validate_python([dict(zip(names, row, strict=True)) for row in columns])


def set_exposure(valuation: Valuation, reported: Profiles | None) -> SetExposure:
    """On the report days, and after the trade's end on days of the set's own. Without a set, the trade is
    one."""
    terms, points = valuation.terms, _points(valuation, reported)
    every = points
    if terms.simulation.report_dates is not None:
        # The peak does not depend on the dates that the caller wants to see.
        usual = replace(
            valuation,
            terms=terms.model_copy(
                update={"simulation": terms.simulation.model_copy(update={"report_dates": None})}
            ),
        )
        every = [
            ours + theirs
            for ours, theirs in zip(points, _points(usual, reported_profiles(usual)), strict=True)
        ]
    with_trade, without_trade = (
        _with_peak(shown, all_points) for shown, all_points in zip(points, every, strict=True)
    )
    return SetExposure(with_trade=with_trade, without_trade=without_trade, limit=terms.exposure_limit)


def _with_peak(shown: list[SetPoint], every: Sequence[SetPoint]) -> SetProfile:
    peak = max(every, key=lambda point: point.pfe)
    return SetProfile(
        points=shown, peak_pfe=peak.pfe, peak_date=peak.date, peak_epe=max(point.epe for point in every)
    )


def _points(valuation: Valuation, reported: Profiles | None) -> list[list[SetPoint]]:
    """With the trade and without it."""
    days = valuation.report_days
    is_live = days < valuation.end
    later = _later_points(
        valuation, None if valuation.terms.simulation.report_dates is None else np.unique(days[~is_live])
    )
    return [
        _set_points(valuation, days[is_live], _table(profile, valuation)[is_live][:, [_EPE, _PFE]]) + later
        for profile in (reported[:2] if reported else (None, None))
    ]


def _set_points(valuation: Valuation, days: Ints, figures: Floats) -> list[SetPoint]:
    date, rows = valuation.market.curves.date, zip(days.tolist(), figures.tolist(), strict=True)
    return _SET_POINTS.validate_python(
        [{"date": date(day), "epe": epe, "pfe": pfe} for day, (epe, pfe) in rows]
    )


def _later_points(valuation: Valuation, wanted: Ints | None) -> list[SetPoint]:
    """From the trade's end on, where the set is the same with it and without. Minimum transfers are left
    out."""
    existing, agreements = valuation.existing, valuation.smooth_agreements
    end = horizon(existing.book.last_day, agreements) if existing else 0
    days = default_report_days(max(end, 1), _LATER_POINTS) if wanted is None else wanted
    figures = np.zeros((len(days), 2))
    if existing and end > valuation.end and (live := days[days < end]).size:
        timeline = valuation.memo(
            ("set timeline", existing.book.token, agreements.csa, agreements.hedge, live.tobytes()),
            lambda: plan([existing.book], [existing.jumps], end, agreements, live)[1],
        )
        profile = _of_set(valuation, existing, valuation.stage(timeline))
        figures[: len(live)] = np.column_stack((profile.means[Mean.EPE].mean(axis=1), profile.pfe))
    is_later = days >= valuation.end
    return _set_points(valuation, days[is_later], figures[is_later])
