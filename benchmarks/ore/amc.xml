<PricingEngines>
  <each-products>
    <Product type="$product">
      <Model>CrossAssetModel</Model><ModelParameters/><Engine>AMC</Engine>
      <EngineParameters>
        <Parameter name="Training.Samples">$paths</Parameter>
        <Parameter name="Training.Sequence">SobolBrownianBridge</Parameter>
        <Parameter name="Training.Seed">1</Parameter>
        <Parameter name="Training.BasisFunction">Monomial</Parameter>
        <Parameter name="Training.BasisFunctionOrder">$order</Parameter>
        <Parameter name="Pricing.Samples">0</Parameter>
        <Parameter name="Pricing.Sequence">SobolBrownianBridge</Parameter>
        <Parameter name="Pricing.Seed">2</Parameter>
        <Parameter name="RegressorModel">LaggedIR</Parameter>
        <Parameter name="RegressionOnExerciseOnly">false</Parameter>
        <Parameter name="MinObsDate">true</Parameter>
        <Parameter name="BrownianBridgeOrdering">Steps</Parameter>
        <Parameter name="SobolDirectionIntegers">JoeKuoD7</Parameter>
      </EngineParameters>
    </Product>
  </each-products>
</PricingEngines>
