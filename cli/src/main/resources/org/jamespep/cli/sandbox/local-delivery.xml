    <processor state="local-delivery" enableJmx="true">
      <mailet match="All" class="VacationMailet">
        <onMailetException>ignore</onMailetException>
      </mailet>
      <mailet match="All" class="Sieve">
        <onMailetException>ignore</onMailetException>
      </mailet>
      <mailet match="All" class="AddDeliveredToHeader"/>
      <mailet match="All" class="org.apache.james.jmap.mailet.filter.JMAPFiltering">
        <onMailetException>ignore</onMailetException>
      </mailet>
      <!-- slot: deliveryMailets -->
      <mailet match="All" class="LocalDelivery"/>
    </processor>
