<PricingEngines>
  <Product type="Swap">
    <Model>DiscountedCashflows</Model><ModelParameters/><Engine>DiscountingSwapEngine</Engine><EngineParameters/>
  </Product>
  <Product type="CrossCurrencySwap">
    <Model>DiscountedCashflows</Model><ModelParameters/><Engine>DiscountingCrossCurrencySwapEngine</Engine><EngineParameters/>
  </Product>
  <Product type="FxForward">
    <Model>DiscountedCashflows</Model><ModelParameters/><Engine>DiscountingFxForwardEngine</Engine><EngineParameters/>
  </Product>
</PricingEngines>
