"""Notionals, rates, spreads and strikes that change from period to period."""

from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from fvadesk.readers.fpml.dates import NEAR, add_period, iso, read_period
from fvadesk.readers.fpml.elements import Element
from fvadesk.readers.fpml.reading import Reading, Terms
from fvadesk.readers.fpml.schedules import Schedule
from fvadesk.solver.trades.legs import MOST_STEPS


class Stepped(NamedTuple):
    first: float
    steps: list[tuple[int, float]]
    """Each with a day on, or just before, the start of its period."""

    def listed(self, name: str) -> list[Terms]:
        return [{"date": iso(day), name: value} for day, value in self.steps]

    def on(self, start: int) -> float:
        passed = bisect_right(self.steps, start, key=lambda step: step[0])
        return self.steps[passed - 1][1] if passed else self.first


ZERO = Stepped(0.0, [])


def _placed(first: float, steps: list[tuple[Element, int, float]], schedule: Schedule) -> Stepped:
    """A step at the very start replaces the first value, and one at the very end changes nothing."""
    placed, previous = [], -1
    for source, day, value in sorted(steps, key=lambda step: step[1]):
        period = schedule.period_at(day)
        if period is None and day >= schedule.ends[-1] - NEAR:
            continue
        if period is None or period == previous:
            cause = "is not the start of a period" if period is None else "is a period's second step"
            raise source.refusal(f"{iso(day)} {cause}", "one step at most for each period's start")
        previous = period
        if period:
            placed.append((min(day, schedule.starts[period]), value))
        else:
            first = value
    return Stepped(first, placed)


def read_steps(element: Element, schedule: Schedule, value: Callable[[Element], float]) -> Stepped:
    steps = [
        (step, step.need("stepDate").day(), value(step.need("stepValue")))
        for step in element.every("step", most=MOST_STEPS)
    ]
    return _placed(value(element.need("initialValue")), steps, schedule)


def read_constant(element: Element, value: Callable[[Element], float]) -> float:
    first = value(element.need("initialValue"))
    for step in element.every("step", most=MOST_STEPS):
        step.need("stepDate").day()
        if value(step.need("stepValue")) != first:
            raise step.refusal("a step is not priced here", "one value for the whole term")
    return first


def read_notional(element: Element, schedule: Schedule, reading: Reading) -> tuple[str, Stepped]:
    """Of a `notionalSchedule`: the currency and the amounts."""
    listed = element.need("notionalStepSchedule")
    listed.need("initialValue").positive()
    notional = read_steps(listed, schedule, Element.size)
    if parameters := element.find("notionalStepParameters"):
        by_rule = _by_parameters(parameters, notional.first, schedule, reading)
        if notional.steps and any(abs(notional.on(day) - by_rule.on(day)) > 1 for day in schedule.starts):
            raise parameters.refusal("disagree with the steps that are listed")
        notional = notional if notional.steps else by_rule
    return listed.need("currency").currency(), notional


def _by_parameters(parameters: Element, first: float, schedule: Schedule, reading: Reading) -> Stepped:
    """A negative amount or rate amortises."""
    reference = parameters.find("calculationPeriodDatesReference")
    if reference and reading.target(reference) is not schedule.element:
        raise reference.refusal("refers to the dates of another stream", "its own stream's")
    frequency = parameters.need("stepFrequency")
    count, unit = read_period(frequency)
    if unit != "M" or count < 1:
        raise frequency.refusal(f"steps every {count}{unit} are not priced", "months or years")
    start, last = parameters.need("firstNotionalStepDate").day(), parameters.need("lastNotionalStepDate")
    if not start <= last.day() <= schedule.ends[-1] + NEAR or start < schedule.starts[0] - NEAR:
        raise parameters.refusal("has its dates out of order", "a first and a last step within the term")
    change = parameters.need("notionalStepAmount", "notionalStepRate")
    size, is_compounded = change.number(), False
    if change.name == "notionalStepRate":
        is_compounded = parameters.need("stepRelativeTo").choice({"Initial": False, "Previous": True})
        size = change.number(-1, 1) * (1 if is_compounded else first)
    steps: list[tuple[Element, int, float]] = []
    notional = first
    while (day := add_period(start, count * len(steps), unit, frequency)) <= last.day() + NEAR:
        notional += size * notional if is_compounded else size
        if notional < -1e-9 * first:
            raise change.refusal(f"takes the notional below 0 on {iso(day)}")
        steps.append((parameters, day, max(notional, 0.0)))
    return _placed(first, steps, schedule)
