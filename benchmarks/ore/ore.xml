<ORE>
  <Setup>
    <Parameter name="asofDate">$as_of</Parameter>
    <Parameter name="nThreads">$threads</Parameter>
    <Parameter name="observationModel">Disable</Parameter>
    <Parameter name="inputPath">.</Parameter>
    <Parameter name="outputPath">results</Parameter>
    <Parameter name="logFile">log.txt</Parameter>
    <Parameter name="logMask">7</Parameter>
    <Parameter name="portfolioFile">portfolio.xml</Parameter>
    <Parameter name="marketDataFile">quotes.txt</Parameter>
    <Parameter name="fixingDataFile">fixings.txt</Parameter>
    <Parameter name="implyTodaysFixings">Y</Parameter>
    <Parameter name="curveConfigFile">curves.xml</Parameter>
    <Parameter name="conventionsFile">conventions.xml</Parameter>
    <Parameter name="marketConfigFile">market.xml</Parameter>
    <Parameter name="pricingEnginesFile">classic.xml</Parameter>
  </Setup>
  <Markets>
    <Parameter name="pricing">default</Parameter>
    <Parameter name="simulation">default</Parameter>
    <Parameter name="lgmcalibration">default</Parameter>
    <Parameter name="fxcalibration">default</Parameter>
  </Markets>
  <Analytics>
    <Analytic type="npv">
      <Parameter name="active">Y</Parameter>
      <Parameter name="baseCurrency">USD</Parameter>
      <Parameter name="outputFileName">npv.csv</Parameter>
    </Analytic>
    <Analytic type="simulation">
      <Parameter name="active">Y</Parameter>
      <Parameter name="baseCurrency">USD</Parameter>
      <Parameter name="simulationConfigFile">simulation.xml</Parameter>
      <Parameter name="pricingEnginesFile">classic.xml</Parameter>
      <Parameter name="amc">$amc</Parameter>
      <Parameter name="amcTradeTypes">Swap,FxForward</Parameter>
      <Parameter name="amcPricingEnginesFile">amc.xml</Parameter>
    </Analytic>
    <Analytic type="xva">
      <Parameter name="active">Y</Parameter>
      <Parameter name="baseCurrency">USD</Parameter>
      <Parameter name="csaFile">netting.xml</Parameter>
      <Parameter name="exposureProfiles">Y</Parameter>
      <Parameter name="exposureProfilesByTrade">N</Parameter>
      <Parameter name="quantile">0.95</Parameter>
      <Parameter name="cva">Y</Parameter>
      <Parameter name="dva">Y</Parameter>
      <Parameter name="dvaName">firm</Parameter>
      <Parameter name="fva">Y</Parameter>
      <Parameter name="fvaBorrowingCurve">funding</Parameter>
      <Parameter name="fvaLendingCurve">funding</Parameter>
    </Analytic>
  </Analytics>
</ORE>
