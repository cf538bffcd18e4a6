"""Rights to enter, cancel or break a swap."""

from fvadesk.readers.fpml.dates import NEAR, iso, read_date, read_dates
from fvadesk.readers.fpml.elements import Element
from fvadesk.readers.fpml.reading import Reading, Terms
from fvadesk.readers.fpml.streams import Stream


def read_exercise_days(holder: Element, streams: list[Stream], reading: Reading) -> list[int]:
    """Each day's exercise concerns the periods that start on or after it."""
    holder.forbid("americanExercise", "American exercise is not priced")
    exercise = holder.need("europeanExercise", "bermudaExercise")
    if exercise.name == "europeanExercise":
        days = [read_date(exercise.need("expirationDate"), reading).adjusted]
    else:
        days = sorted({date.adjusted for date in read_dates(exercise.need("bermudaExerciseDates"), reading)})
        # Dates that are relative to a whole schedule include its end, after which nothing is left.
        schedule = streams[0].schedule
        days = [day for day in days if day <= max(schedule.starts[-1], schedule.ends[-1] - 2 * NEAR)] or days
    if part := exercise.find("partialExercise", "multipleExercise"):
        most = part.find("maximumNotionalAmount")
        if most and most.number() < max(stream.notional.first for stream in streams):
            raise most.refusal("a limit on the amount exercised is not priced")
        reading.warn(part, "the whole notional is exercised at once")
    underlying = exercise.find("relevantUnderlyingDate")
    effective = sorted(date.adjusted for date in read_dates(underlying, reading)) if underlying else []
    for day in days:
        starts = [
            next((start for start in stream.schedule.starts if start >= day), None) for stream in streams
        ]
        firsts = [start for start in starts if start is not None]
        if len(firsts) < len(streams):
            raise exercise.refusal(f"a stream has no period that starts on or after {iso(day)}")
        if underlying:
            stated = next((date for date in effective if date >= day), effective[-1])
            stated = max(stated, streams[0].schedule.starts[0])
            if any(abs(first - stated) > NEAR for first in firsts):
                cause = f"an exercise on {iso(day)} that takes effect on {iso(stated)} is not priced"
                raise underlying.refusal(cause, "the start of the next period of both streams")
        elif max(firsts) - min(firsts) > NEAR or (
            day > streams[0].schedule.starts[0] and min(firsts) - day > 45
        ):
            reading.warn(exercise, "takes effect from the start of each stream's next period")
    return days


def read_exercise_fee(holder: Element, expiry: int, stream: Stream, reading: Reading) -> list[Terms]:
    """Of a European option, as a fee of the swap that it delivers. The party of `reading` holds it."""
    exercise = holder.find("europeanExercise")
    fee = exercise and exercise.find("exerciseFee")
    if fee is None:
        return []
    if reading.receives(fee):
        raise fee.refusal("is priced only if the holder pays it")
    size, paying = fee.need("feeAmount", "feeRate"), fee.need("feePaymentDate")
    amount, day = size.size(), read_date(paying, reading).adjusted
    if size.name == "feeRate":
        notional = reading.target(fee.need("notionalReference"))
        if notional not in stream.element.walk() or stream.notional.steps:
            raise size.refusal("is priced only on a constant notional of the first stream", "a `feeAmount`")
        amount *= stream.notional.first
    if day < expiry:
        raise paying.refusal("is before the exercise", f"{iso(expiry)} or later")
    return [{"date": iso(day), "amount": -amount, "currency": stream.currency}]


def read_early_termination(product: Element, reading: Reading) -> Terms:
    """The trade's `mandatory_break`, if it has one."""
    provision = product.find("earlyTerminationProvision")
    if provision is None:
        return {}
    if optional := provision.find("optionalEarlyTermination"):
        for element in optional.walk():
            if element.name in ("exerciseFee", "exerciseFeeSchedule"):
                raise element.refusal("a fee for early termination is not priced")
        optional.settle()
    if right := optional or provision.find("optionalEarlyTerminationParameters"):
        right.settle()
        reading.warn(right, "is at market value, so it is left out: exposure runs to the end")
    if not (
        provision.has("mandatoryEarlyTermination") or provision.has("mandatoryEarlyTerminationDateTenor")
    ):
        return {}
    mandatory = provision.need("mandatoryEarlyTermination")
    mandatory.find("cashSettlement")
    return {
        "mandatory_break": iso(read_date(mandatory.need("mandatoryEarlyTerminationDate"), reading).adjusted)
    }
