<PricingEngines>
  <Product type="Swap">
    <Model>DiscountedCashflows</Model><ModelParameters/><Engine>DiscountingSwapEngine</Engine><EngineParameters/>
  </Product>
</PricingEngines>
