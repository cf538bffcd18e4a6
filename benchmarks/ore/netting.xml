<NettingSetDefinitions>
  <NettingSet><NettingSetId>set</NettingSetId><ActiveCSAFlag>false</ActiveCSAFlag></NettingSet>
</NettingSetDefinitions>
