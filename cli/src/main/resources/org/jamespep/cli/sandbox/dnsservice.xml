<dnsservice>
  <autodiscover>false</autodiscover>
  <authoritative>false</authoritative>
</dnsservice>
