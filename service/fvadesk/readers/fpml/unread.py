"""What may stay unread. Any other element that no reader has taken refuses its trade.

An entry is an element's name, or `parent/name`, and covers all that is within the element.
"""

from collections.abc import Callable

from fvadesk.readers.fpml.elements import Element


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Identifiers, legal terms, settlement instructions, times of day, and figures that follow from others.
NO_VALUE = _names("""
    trade/tradeHeader trade/documentation trade/governingLaw trade/approvals trade/brokerPartyReference
    trade/determiningParty trade/hedgingParty trade/barrierDeterminationAgent
    calculationAgent calculationAgentBusinessCenter
    productType productId primaryAssetClass secondaryAssetClass assetClass embeddedOptionType
    strategy/premiumProductReference strategy/strategyComponentIdentifier tradeIdentifierReference
    payerAccountReference receiverAccountReference buyerAccountReference sellerAccountReference
    settlementInformation paymentType premiumType pricePerOption percentageOfNotional premium/quote
    discountFactor presentValueAmount
    earliestExerciseTime latestExerciseTime expirationTime expiryTime cutName fixingTime
    cashSettlementValuationTime
    manualExercise exerciseNotice followUpConfirmation limitedRightToConfirm splitTicket
    swaptionAdjustedDates cancelableProvisionAdjustedDates mandatoryEarlyTerminationAdjustedDates
    mandatoryEarlyTerminationDateTenor optionalEarlyTerminationParameters
    notionalReference integralMultipleAmount minimumNotionalAmount
    dealtCurrency tenorName tenorPeriod soldAs fxOption/effectiveDate fxOption/spotRate
    exchangeRate/spotRate exchangeRate/forwardPoints exchangeRate/pointValue exchangeRate/crossRate
    physicalSettlement/predeterminedClearingOrganizationPartyReference mutuallyAgreedClearinghouse
    physicalSettlement/agreedDiscountRate physicalSettlement/settlementRateSource
    physicalSettlement/quotationRateType
    calculationPeriodNumberOfDays dayCountYearFraction forecastAmount forecastRate forecastPaymentAmount
    presentValuePrincipalExchangeAmount
""")

_CASH_METHODS = _names("""
    cashPriceMethod cashPriceAlternateMethod parYieldCurveAdjustedMethod parYieldCurveUnadjustedMethod
    zeroCouponYieldAdjustedMethod crossCurrencyMethod collateralizedCashPriceMethod midMarketValuation
    replacementValue
""")
_STORED_FIXING = "the rate's source is not told apart: the pair's stored fixing is used"
_AT_ONCE = "a cash settlement counts on the day of exercise or of the break"
# These may matter a little. Each gives its warning.
APPROXIMATED = {
    "finalRateRounding": "rates are not rounded",
    "automaticExercise": "the option counts as exercised whenever that pays",
    "cashSettlementValuationDate": _AT_ONCE,
    "cashSettlementPaymentDate": _AT_ONCE,
    "fxSpotRateSource": _STORED_FIXING,
    "rateSourceFixing/settlementRateSource": _STORED_FIXING,
    "disruption": "market disruption is not modelled",
    "trade/collateral": "is not read: an independent amount belongs in the netting set's `csa`",
    "trade/allocations": "are not read: the whole trade is in this netting set",
} | dict.fromkeys(_CASH_METHODS, "the amount settled is taken to be the swap's value on the curves")

# Around the trades: what a message says of itself, of the parties, and of its figures.
MESSAGE = _names("""
    header validation isCorrection parentCorrelationId correlationId sequenceNumber onBehalfOf
    originatingEvent tradingEvent party account portfolio portfolioReference tradeReferenceInformation
    packageHeader quote status reason type approver approvalStatusReason
    requestedAction requestedClearingAction clearingInstructions matchId matchScore eventIdentifier
    asOfDate asOfTime dataSetName reportIdentification reportContents reportingRegime
    positionId version reportingRoles valuation regulatoryDisclosure
    clearingStatusValue updatedDateTime statusAppliesTo
""")
# What may hold trades, within a message. Amendments, novations and the like are events, and no trades.
HOLDERS = _names("tradePackage position constituent clearingStatusItem")


def _entry(element: Element, parent: Element) -> str:
    return f"{parent.name}/{element.name}"


def check_all_read(parent: Element, warn: Callable[[Element, str], None]) -> None:
    if parent.content and not parent.is_read:
        raise parent.refusal("holds text that is not understood")
    if parent.href is not None and not parent.is_read:
        raise parent.refusal("is a reference that is not understood", "the element written out")
    for element in parent.children:
        if element.is_opened:
            check_all_read(element, warn)
        elif element.name in NO_VALUE or _entry(element, parent) in NO_VALUE:
            continue
        elif warning := APPROXIMATED.get(element.name) or APPROXIMATED.get(_entry(element, parent)):
            warn(element, warning)
        elif any(other.is_opened and other.name == element.name for other in parent.children):
            raise element.refusal("is given again, and only one is priced")
        else:
            raise element.refusal("is not understood, and may change the trade's value")
