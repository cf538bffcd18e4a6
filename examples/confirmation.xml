<?xml version="1.0" encoding="utf-8"?>
<!-- A made-up trade: the bank pays 3.6% against SOFR, on a notional that halves after three years. -->
<dataDocument xmlns="http://www.fpml.org/FpML-5/confirmation" fpmlVersion="5-12">
  <trade>
    <tradeHeader>
      <partyTradeIdentifier>
        <partyReference href="client" />
        <tradeId>77001</tradeId>
      </partyTradeIdentifier>
      <partyTradeIdentifier>
        <partyReference href="bank" />
        <tradeId>IRS-1001</tradeId>
      </partyTradeIdentifier>
      <tradeDate>2026-12-18</tradeDate>
    </tradeHeader>
    <swap>
      <swapStream>
        <payerPartyReference href="bank" />
        <receiverPartyReference href="client" />
        <calculationPeriodDates id="bank-dates">
          <effectiveDate id="bank-start">
            <unadjustedDate>2026-12-22</unadjustedDate>
            <dateAdjustments>
              <businessDayConvention>MODFOLLOWING</businessDayConvention>
              <businessCenters>
                <businessCenter>USNY</businessCenter>
              </businessCenters>
            </dateAdjustments>
          </effectiveDate>
          <terminationDate>
            <unadjustedDate>2031-12-22</unadjustedDate>
            <dateAdjustments>
              <businessDayConvention>MODFOLLOWING</businessDayConvention>
              <businessCenters>
                <businessCenter>USNY</businessCenter>
              </businessCenters>
            </dateAdjustments>
          </terminationDate>
          <calculationPeriodDatesAdjustments>
            <businessDayConvention>MODFOLLOWING</businessDayConvention>
            <businessCenters>
              <businessCenter>USNY</businessCenter>
            </businessCenters>
          </calculationPeriodDatesAdjustments>
          <calculationPeriodFrequency>
            <periodMultiplier>1</periodMultiplier>
            <period>Y</period>
            <rollConvention>22</rollConvention>
          </calculationPeriodFrequency>
        </calculationPeriodDates>
        <paymentDates id="bank-payments">
          <calculationPeriodDatesReference href="bank-dates" />
          <paymentDaysOffset>
            <periodMultiplier>2</periodMultiplier>
            <period>D</period>
            <dayType>Business</dayType>
          </paymentDaysOffset>
          <paymentFrequency>
            <periodMultiplier>1</periodMultiplier>
            <period>Y</period>
          </paymentFrequency>
          <payRelativeTo>CalculationPeriodEndDate</payRelativeTo>
          <paymentDatesAdjustments>
            <businessDayConvention>MODFOLLOWING</businessDayConvention>
            <businessCenters>
              <businessCenter>USNY</businessCenter>
            </businessCenters>
          </paymentDatesAdjustments>
        </paymentDates>
        <calculationPeriodAmount>
          <calculation>
            <notionalSchedule>
              <notionalStepSchedule>
                <initialValue>20000000</initialValue>
                <step>
                  <stepDate>2029-12-22</stepDate>
                  <stepValue>10000000</stepValue>
                </step>
                <currency>USD</currency>
              </notionalStepSchedule>
            </notionalSchedule>
            <fixedRateSchedule>
              <initialValue>0.036</initialValue>
            </fixedRateSchedule>
            <dayCountFraction>ACT/360</dayCountFraction>
          </calculation>
        </calculationPeriodAmount>
      </swapStream>
      <swapStream>
        <payerPartyReference href="client" />
        <receiverPartyReference href="bank" />
        <calculationPeriodDates id="client-dates">
          <effectiveDate id="client-start">
            <unadjustedDate>2026-12-22</unadjustedDate>
            <dateAdjustments>
              <businessDayConvention>MODFOLLOWING</businessDayConvention>
              <businessCenters>
                <businessCenter>USNY</businessCenter>
              </businessCenters>
            </dateAdjustments>
          </effectiveDate>
          <terminationDate>
            <unadjustedDate>2031-12-22</unadjustedDate>
            <dateAdjustments>
              <businessDayConvention>MODFOLLOWING</businessDayConvention>
              <businessCenters>
                <businessCenter>USNY</businessCenter>
              </businessCenters>
            </dateAdjustments>
          </terminationDate>
          <calculationPeriodDatesAdjustments>
            <businessDayConvention>MODFOLLOWING</businessDayConvention>
            <businessCenters>
              <businessCenter>USNY</businessCenter>
            </businessCenters>
          </calculationPeriodDatesAdjustments>
          <calculationPeriodFrequency>
            <periodMultiplier>1</periodMultiplier>
            <period>Y</period>
            <rollConvention>22</rollConvention>
          </calculationPeriodFrequency>
        </calculationPeriodDates>
        <paymentDates id="client-payments">
          <calculationPeriodDatesReference href="client-dates" />
          <paymentDaysOffset>
            <periodMultiplier>2</periodMultiplier>
            <period>D</period>
            <dayType>Business</dayType>
          </paymentDaysOffset>
          <paymentFrequency>
            <periodMultiplier>1</periodMultiplier>
            <period>Y</period>
          </paymentFrequency>
          <payRelativeTo>CalculationPeriodEndDate</payRelativeTo>
          <paymentDatesAdjustments>
            <businessDayConvention>MODFOLLOWING</businessDayConvention>
            <businessCenters>
              <businessCenter>USNY</businessCenter>
            </businessCenters>
          </paymentDatesAdjustments>
        </paymentDates>
        <calculationPeriodAmount>
          <calculation>
            <notionalSchedule>
              <notionalStepSchedule>
                <initialValue>20000000</initialValue>
                <step>
                  <stepDate>2029-12-22</stepDate>
                  <stepValue>10000000</stepValue>
                </step>
                <currency>USD</currency>
              </notionalStepSchedule>
            </notionalSchedule>
            <floatingRateCalculation>
              <floatingRateIndex>USD-SOFR-OIS Compound</floatingRateIndex>
            </floatingRateCalculation>
            <dayCountFraction>ACT/360</dayCountFraction>
          </calculation>
        </calculationPeriodAmount>
      </swapStream>
    </swap>
  </trade>
  <party id="bank">
    <partyId>BANK-CODE</partyId>
  </party>
  <party id="client">
    <partyId>CLIENT-CODE</partyId>
  </party>
</dataDocument>
