<TodaysMarket>
  <Configuration id="default"/>
  <DiscountingCurves id="default"><DiscountingCurve currency="USD">Yield/USD/sofr</DiscountingCurve></DiscountingCurves>
  <IndexForwardingCurves id="default"><Index name="USD-SOFR">Yield/USD/sofr</Index></IndexForwardingCurves>
  <YieldCurves id="default"><YieldCurve name="funding">Yield/USD/funding</YieldCurve></YieldCurves>
  <DefaultCurves id="default">
    <DefaultCurve name="firm">Default/USD/firm</DefaultCurve>
    <DefaultCurve name="client">Default/USD/client</DefaultCurve>
  </DefaultCurves>
  <SwapIndexCurves id="default"><SwapIndex name="USD-CMS-1Y"><Discounting>USD-SOFR</Discounting></SwapIndex></SwapIndexCurves>
  <SwaptionVolatilities id="default">
    <SwaptionVolatility key="USD">SwaptionVolatility/USD/unused</SwaptionVolatility>
  </SwaptionVolatilities>
</TodaysMarket>
