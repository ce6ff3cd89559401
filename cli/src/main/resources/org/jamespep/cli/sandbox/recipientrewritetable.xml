<recipientrewritetable>
  <recursiveMapping>true</recursiveMapping>
  <mappingLimit>10</mappingLimit>
</recipientrewritetable>
