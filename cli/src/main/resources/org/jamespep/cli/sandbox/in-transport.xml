      <mailet match="RecipientIsLocal" class="VacationMailet">
        <onMailetException>ignore</onMailetException>
      </mailet>
      <mailet match="RecipientIsLocal" class="org.apache.james.jmap.mailet.filter.JMAPFiltering">
        <onMailetException>ignore</onMailetException>
      </mailet>
      <mailet match="RecipientIsLocal" class="Sieve"/>
      <mailet match="RecipientIsLocal" class="AddDeliveredToHeader"/>
      <!-- slot: deliveryMailets -->
      <mailet match="RecipientIsLocal" class="LocalDelivery"/>
