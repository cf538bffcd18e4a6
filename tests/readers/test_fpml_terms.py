"""What FpML's options and provisions become, and what is refused."""

import pytest

from fvadesk.solver.errors import InvalidInput
from tests.support import fpml as f
from tests.support.fpml import tag


def only(product, party="bank"):
    (trade,) = f.read(product, party).trades
    f.TRADE.validate_python(trade)
    return trade


def test_a_swaptions_swap_is_the_holders_from_either_side():
    bought, sold = only(f.swaption()), only(f.swaption(), "client")
    assert (bought["position"], sold["position"], bought["expiry"]) == ("bought", "sold", "2027-03-11")
    assert bought["swap"] == sold["swap"]
    assert bought["swap"]["direction"] == "payer"
    assert only(f.swaption(buyer="client"))["swap"]["direction"] == "receiver"
    assert [trade["fees"][0]["amount"] for trade in (bought, sold)] == [-50_000, 50_000]


def test_a_straddle_is_two_swaptions_with_one_premium():
    found = f.read(f.swaption(tag("swaptionStraddle", "true"), tag("cashSettlement", cashPriceMethod="")))
    assert [(t["id"], t["swap"]["direction"], t["settlement"], "fees" in t) for t in found.trades] == [
        ("B1-payer", "payer", "cash", True),
        ("B1-receiver", "receiver", "cash", False),
    ]
    assert "cashPriceMethod" in found.warnings[0]


FEE = tag("exerciseFee", f.pays("bank"), feeAmount=1000, feePaymentDate=f.offset(2, "exercise"))


def test_an_exercise_fee_is_paid_only_with_the_swap():
    sold = only(f.swaption(exercise=f.european("2027-03-11", FEE)), "client")
    assert sold["swap"]["fees"] == [{"date": "2027-03-15", "amount": -1000, "currency": "EUR"}]
    assert [fee["amount"] for fee in sold["fees"]] == [50_000]


def deposit_with(interest):
    amounts = {"bank": f.money(1e7), "client": interest}
    payments = "".join(tag("payment", f.pays(payer), paymentAmount=money) for payer, money in amounts.items())
    return f.term_deposit().replace("</termDeposit>", payments + "</termDeposit>")


def test_a_deposits_payments_only_spell_out_its_terms():
    assert only(deposit_with(f.money(184_000))) == only(f.term_deposit())


def test_a_collar_is_a_bought_cap_and_a_sold_floor():
    cap = tag("capRateSchedule", f.stepped(0.05, [("2029-03-15", 0.06)]), buyer="Receiver", seller="Payer")
    floor = tag("floorRateSchedule", f.stepped(0.02), buyer="Payer", seller="Receiver")
    trades = f.read(f.cap_floor(cap, floor)).trades
    assert [(t["id"], t["kind"], t["position"], t["strike"]) for t in trades] == [
        ("B1-cap", "cap", "bought", 0.05),
        ("B1-floor", "floor", "sold", 0.02),
    ]
    assert trades[0]["rate_steps"] == [{"date": "2029-03-15", "rate": 0.06}]


def test_a_coupons_cap_and_floor_are_on_the_index_before_the_spread():
    schedules = {"spreadSchedule": 0.01, "capRateSchedule": 0.05, "floorRateSchedule": 0.0}
    rate = f.floating(*(tag(name, f.stepped(value)) for name, value in schedules.items()))
    leg = only(f.swap(rate=rate))["floating_leg"]
    assert (leg["cap"], leg["index_floor"]) == (pytest.approx(0.06), 0)


def test_bermudan_dates_can_be_relative_to_a_streams_payments():
    bounds = tag("scheduleBounds", unadjustedFirstDate="2029-03-15", unadjustedLastDate="2032-03-15")
    exercise = tag(
        "bermudaExercise", bermudaExerciseDates=tag("relativeDates", f.offset(-5, "bank-payments"), bounds)
    )
    notices = ["2029-03-08", "2030-03-08", "2031-03-10"]
    cancellable = f.swap(tag("cancelableProvision", f.buys("client"), exercise))
    assert only(cancellable)["cancellation"] == {"position": "sold", "dates": notices}
    assert only(f.swaption(exercise=exercise))["exercise_dates"] == notices


def test_a_streams_dates_can_be_relative_to_the_trade_date():
    start = tag('relativeEffectiveDate id="bank-start"', f.offset(2, "traded"))
    end = tag("relativeTerminationDate", f.period("2Y"), f.rule(), f.ref("dateRelativeTo", "bank-start"))
    stream = f.stream("bank", f.fixed(), roll="NONE")
    stream = stream.replace(tag('effectiveDate id="bank-start"', f.date("2027-03-15")), start)
    trade = only(tag("swap", stream.replace(tag("terminationDate", f.date("2032-03-15")), end)))
    assert (trade["start"], trade["end"]) == ("2026-12-22", "2028-12-22")


def test_a_mandatory_break_is_kept_and_an_optional_one_is_warned_of():
    mandatory = tag("mandatoryEarlyTermination", mandatoryEarlyTerminationDate=f.date("2029-03-17"))
    optional = tag("optionalEarlyTermination", f.european("2030-03-15"), cashSettlement="")
    found = f.read(f.swap(tag("earlyTerminationProvision", mandatory, optional)))
    assert found.trades[0]["mandatory_break"] == "2029-03-19"
    assert ["optionalEarlyTermination" in warning for warning in found.warnings] == [True]


@pytest.mark.parametrize(("first", "resets_first"), [("", True), (tag("initialValue", 1.1e7), False)])
def test_a_linked_notional_resets(first, resets_first):
    linked = tag(
        "fxLinkedNotionalSchedule",
        f.ref("constantNotionalScheduleReference", "notional-EUR"),
        first,
        varyingNotionalCurrency="USD",
        varyingNotionalFixingDates=f.offset(-2, "client-dates", ("USNY",)),
    )
    leg = only(f.cross_currency_swap(linked))["receive"]
    assert (leg["resets"], leg["reset_lag"], leg["reset_calendars"]) == (True, 2, ["USNY"])
    assert leg.get("resets_first_period", False) == resets_first


def test_an_fx_options_holder_buys_the_call_currency():
    trade = only(f.fx_option(tag("cashSettlement", settlementCurrency="USD")))
    assert (trade["position"], trade["buy"], trade["settlement"]) == (
        "sold",
        {"currency": "EUR", "amount": 1e6},
        "cash",
    )
    assert trade["fees"] == [{"date": "2026-12-22", "amount": 20_000, "currency": "USD"}]


def test_a_non_deliverable_forward_keeps_its_fixing_date():
    fixing = tag("fixing", f.pair("INR"), fixingDate="2027-06-14")
    settlement = tag("nonDeliverableSettlement", fixing, settlementCurrency="EUR")
    trade = only(f.exchange("fxSingleLeg", "bank", "2027-06-17", 100, settlement, currency="INR"))
    assert (trade["settlement_currency"], trade["fixing_date"]) == ("EUR", "2027-06-14")


def test_a_strategy_is_its_products():
    trades = f.read(tag("strategy", f.fx_option(), f.PRODUCTS["forward"])).trades
    assert [(trade["id"], trade["kind"]) for trade in trades] == [
        ("B1-1", "fx_option"),
        ("B1-2", "fx_forward"),
    ]


def test_a_rate_cut_off_counts_back_to_the_day_whose_rate_is_kept():
    resets = tag(
        "resetDates",
        resetFrequency=f.period("1D"),
        rateCutOffDaysOffset=f.period("-2D") + tag("dayType", "Business"),
    )
    rate = f.floating(tag("averagingMethod", "Weighted"), name="EUR-EuroSTR", tenor="")
    leg = only(tag("swap", f.stream("client", rate, resets)))["floating_leg"]
    assert (leg["averaging"], leg["lockout_days"]) == ("simple", 1)


def with_cashflows(match, size):
    period = tag(
        "calculationPeriod", adjustedStartDate="2027-03-15", adjustedEndDate="2027-09-15", notionalAmount=size
    )
    paid = tag("paymentCalculationPeriod", period, adjustedPaymentDate="2027-09-15")
    cashflows = tag("cashflows", paid, cashflowsMatchParameters=match)
    return tag("swap", f.stream("bank", f.fixed(), cashflows, end="2027-09-15"))


def test_cashflows_are_held_against_the_terms():
    assert f.read(with_cashflows("false", 1e7)).warnings == []
    assert "notionalAmount" in f.read(with_cashflows("true", 9e6)).warnings[0]


SWAP = f.swap()
HALF_YEAR = tag("resetFrequency", f.period("6M"))
LATE = tag("relevantUnderlyingDate", adjustableDates=f.date("2030-03-15"))


@pytest.mark.parametrize(
    ("product", "element"),
    [
        (tag("creditDefaultSwap"), "creditDefaultSwap"),
        (f.swap(rate=f.floating(name="EUR-LIBOR-BBA")), "floatingRateIndex"),
        (f.swap(rate=f.floating(name="EUR-EONIA-OIS-COMPOUND", tenor="")), "floatingRateIndex"),
        (f.swap(rate=f.floating(name="EURIBOR3M")), "floatingRateIndex"),
        (f.swap(rate=f.floating(name="SEK-STIBOR")), "floatingRateIndex"),
        (f.swap(rate=f.floating(name="EUR-EuroSTR")), "floatingRateIndex"),
        (f.swap(rate=f.floating(tag("initialRate", 1.2))), "initialRate"),
        (f.swap(rate=f.floating(tag("rateTreatment", "BondEquivalentYield"))), "rateTreatment"),
        (f.swap(rate=f.overnight(tag("observationCapRate", 0.02))), "observationCapRate"),
        (
            f.swap(rate=f.overnight(tag("observationShift", observationPeriodDates="SetInAdvance"))),
            "observationPeriodDates",
        ),
        (f.swap(rate=tag("inflationRateCalculation")), "inflationRateCalculation"),
        (f.swap(tag("extendibleProvision")), "extendibleProvision"),
        (f.swap(roll="FRN"), "rollConvention"),
        (f.swap(every="28D"), "calculationPeriodFrequency"),
        (f.swap(day_count="BUS/252"), "dayCountFraction"),
        (f.swap(lag=-2), "paymentDaysOffset"),
        (f.swap(how=("MODFOLLOWING", ("XXYY",))), "businessCenter"),
        (f.swap(size=f.notional(1e7, [("2029-05-15", 5e6)])), "step"),
        (
            f.swap(tag("cancelableProvision", f.buys("bank"), f.european("2029-03-13", LATE))),
            "relevantUnderlyingDate",
        ),
        (SWAP.replace("CalculationPeriodStartDate", "CalculationPeriodEndDate"), "resetRelativeTo"),
        (SWAP.replace("CalculationPeriodEndDate", "CalculationPeriodStartDate"), "payRelativeTo"),
        (SWAP.replace(HALF_YEAR, tag("resetFrequency", f.period("1M"))), "resetFrequency"),
        (SWAP.replace(HALF_YEAR, HALF_YEAR * 2), "resetFrequency[2]"),
        (
            SWAP.replace("<payRelativeTo>", tag("firstPaymentDate", "2029-03-15") + "<payRelativeTo>"),
            "firstPaymentDate",
        ),
        (with_cashflows("false", 9e6), "notionalAmount"),
        (f.swaption(exercise=tag("americanExercise")), "americanExercise"),
        (f.swap(tag("cancelableProvision", f.buys("bank"), f.european("2029-03-13", FEE))), "exerciseFee"),
        (deposit_with(f.money(5)), "payment[2]"),
        (f.fx_option(tag("features", barrier="")), "barrier"),
        (f.term_deposit().replace("184000", "190000"), "interest"),
    ],
    ids=lambda value: value if "<" not in value else "",
)
def test_what_is_not_priced_is_refused_by_its_element(product, element):
    with pytest.raises(InvalidInput) as refusal:
        f.read(product)
    assert refusal.value.field.rpartition("/")[2] == element
    assert refusal.value.cause.startswith("trade `B1`: ")
