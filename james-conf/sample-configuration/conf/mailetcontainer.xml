<mailetcontainer enableJmx="true">
  <context>
    <postmaster>postmaster</postmaster>
  </context>
  <spooler>
    <threads>20</threads>
    <errorRepository>memory://var/mail/error/</errorRepository>
  </spooler>
  <processors>
    <processor state="root" enableJmx="true">
      <mailet match="All" class="PostmasterAlias"/>
      <mailet match="RelayLimit=30" class="Null"/>
      <!-- PEP: the SMTP rules, for mail that does not come by SMTP. -->
      <mailet match="All" class="org.jamespep.james.smtp.SmtpRules"/>
      <mailet match="All" class="ToProcessor">
        <processor>transport</processor>
      </mailet>
    </processor>

    <processor state="transport" enableJmx="true">
      <matcher name="relay-allowed" match="org.apache.james.mailetcontainer.impl.matchers.Or">
        <matcher match="SMTPAuthSuccessful"/>
        <matcher match="SMTPIsAuthNetwork"/>
        <matcher match="SentByMailet"/>
        <matcher match="org.apache.james.jmap.mailet.SentByJmap"/>
      </matcher>
      <mailet match="All" class="RemoveMimeHeader">
        <name>bcc</name>
        <onMailetException>ignore</onMailetException>
      </mailet>
      <!-- PEP: SRS, and answers to challenges that do not come by SMTP. -->
      <mailet match="All" class="org.jamespep.james.PepRecipients"/>
      <mailet match="All" class="RecipientRewriteTable">
        <errorProcessor>rrt-error</errorProcessor>
      </mailet>
      <mailet match="RecipientIsLocal" class="ToProcessor">
        <processor>local-delivery</processor>
      </mailet>
      <mailet match="HostIsLocal" class="ToProcessor">
        <processor>local-address-error</processor>
        <notice>550 - Requested action not taken: no such user here</notice>
      </mailet>
      <mailet match="relay-allowed" class="ToProcessor">
        <processor>relay</processor>
      </mailet>
      <mailet match="All" class="ToProcessor">
        <processor>relay-denied</processor>
      </mailet>
    </processor>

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
      <!-- PEP: each user's rules. They come last, so that nothing undoes what they decide. -->
      <mailet match="All" class="org.jamespep.james.PepRules">
        <accounts>var/pep/accounts/{user}@{domain}</accounts>
        <stateFolder>var/pep/state</stateFolder>
        <globalFiles>var/pep/global</globalFiles>
        <filters>var/pep/filters</filters>
      </mailet>
      <mailet match="All" class="LocalDelivery"/>
    </processor>

    <processor state="relay" enableJmx="false">
      <mailet match="All" class="RemoteDelivery">
        <outgoingQueue>outgoing</outgoingQueue>
        <delayTime>1 minute, 10 minutes, 24*1 hour</delayTime>
        <maxRetries>26</maxRetries>
        <sendpartial>true</sendpartial>
        <bounceProcessor>bounces</bounceProcessor>
      </mailet>
    </processor>

    <processor state="local-address-error" enableJmx="true">
      <mailet match="All" class="Bounce">
        <attachment>none</attachment>
      </mailet>
      <mailet match="All" class="ToRepository">
        <repositoryPath>memory://var/mail/address-error/</repositoryPath>
      </mailet>
    </processor>

    <processor state="relay-denied" enableJmx="true">
      <mailet match="All" class="Bounce">
        <attachment>none</attachment>
      </mailet>
      <mailet match="All" class="ToRepository">
        <repositoryPath>memory://var/mail/relay-denied/</repositoryPath>
      </mailet>
    </processor>

    <processor state="bounces" enableJmx="true">
      <mailet match="All" class="DSNBounce">
        <passThrough>false</passThrough>
      </mailet>
    </processor>

    <processor state="rrt-error" enableJmx="false">
      <mailet match="All" class="ToRepository">
        <repositoryPath>memory://var/mail/rrt-error/</repositoryPath>
        <passThrough>true</passThrough>
      </mailet>
      <mailet match="IsSenderInRRTLoop" class="Null"/>
      <mailet match="All" class="Bounce"/>
    </processor>

    <processor state="error" enableJmx="true">
      <mailet match="All" class="Bounce">
        <onMailetException>ignore</onMailetException>
      </mailet>
      <mailet match="All" class="ToRepository">
        <repositoryPath>memory://var/mail/error/</repositoryPath>
        <onMailetException>propagate</onMailetException>
      </mailet>
    </processor>
  </processors>
</mailetcontainer>
