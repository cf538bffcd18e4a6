<TodaysMarket>
  <Configuration id="default"/>
  <DiscountingCurves id="default">
    <each-currencies><DiscountingCurve currency="$currency">Yield/$currency/$overnight</DiscountingCurve></each-currencies>
  </DiscountingCurves>
  <IndexForwardingCurves id="default">
    <each-indices><Index name="$curve">Yield/$currency/$curve</Index></each-indices>
  </IndexForwardingCurves>
  <YieldCurves id="default"><YieldCurve name="funding">Yield/USD/funding</YieldCurve></YieldCurves>
  <DefaultCurves id="default">
    <DefaultCurve name="firm">Default/USD/firm</DefaultCurve>
    <DefaultCurve name="client">Default/USD/client</DefaultCurve>
  </DefaultCurves>
  <SwapIndexCurves id="default">
    <each-currencies><SwapIndex name="$currency-CMS-1Y"><Discounting>$overnight</Discounting></SwapIndex></each-currencies>
  </SwapIndexCurves>
  <SwaptionVolatilities id="default">
    <each-currencies>
      <SwaptionVolatility key="$currency">SwaptionVolatility/$currency/$currency-unused</SwaptionVolatility>
    </each-currencies>
  </SwaptionVolatilities>
  <FxSpots id="default"><each-foreign><FxSpot pair="$pair">FX/$currency/USD</FxSpot></each-foreign></FxSpots>
  <FxVolatilities id="default">
    <each-foreign><FxVolatility pair="$pair">FXVolatility/$currency/USD/$pair-unused</FxVolatility></each-foreign>
  </FxVolatilities>
</TodaysMarket>
