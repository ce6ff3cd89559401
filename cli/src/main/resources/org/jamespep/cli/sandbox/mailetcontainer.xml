<!-- The sandbox rewrites this folder at each start. -->
<mailetcontainer enableJmx="false">
  <context>
    <postmaster>postmaster@example.test</postmaster>
  </context>
  <spooler>
    <threads>8</threads>
    <errorRepository>memory://var/mail/error/</errorRepository>
  </spooler>
  <processors>
    <processor state="root" enableJmx="false">
      <mailet match="All" class="PostmasterAlias"/>
      <mailet match="RelayLimit=30" class="Null"/>
      @@firstMailets@@
      <mailet match="All" class="org.jamespep.james.smtp.SmtpRules"/>
      @@rootMailets@@
      <mailet match="All" class="ToProcessor">
        <processor>transport</processor>
      </mailet>
    </processor>

    <processor state="transport" enableJmx="false">
      <matcher name="relay-allowed" match="org.apache.james.mailetcontainer.impl.matchers.Or">
        <matcher match="SMTPAuthSuccessful"/>
        <matcher match="SMTPIsAuthNetwork"/>
        <matcher match="SentByMailet"/>
      </matcher>
      <mailet match="All" class="RemoveMimeHeader">
        <name>bcc</name>
        <onMailetException>ignore</onMailetException>
      </mailet>
      <mailet match="All" class="org.jamespep.james.PepRecipients"/>
      <mailet match="All" class="RecipientRewriteTable">
        <errorProcessor>error</errorProcessor>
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
        <processor>error</processor>
        <notice>550 - Relaying denied</notice>
      </mailet>
    </processor>

    <processor state="local-delivery" enableJmx="false">
      <mailet match="All" class="AddDeliveredToHeader"/>
      @@deliveryMailets@@
      <mailet match="All" class="org.jamespep.james.PepRules">
        @@pepParameters@@
      </mailet>
      <mailet match="All" class="LocalDelivery"/>
    </processor>

    <processor state="relay" enableJmx="false">
      <mailet match="All" class="org.jamespep.sandbox.ToOutbox">
        <folder>@@outbox@@</folder>
      </mailet>
    </processor>

    <processor state="local-address-error" enableJmx="false">
      <mailet match="All" class="Bounce">
        <attachment>none</attachment>
      </mailet>
      <mailet match="All" class="ToRepository">
        <repositoryPath>memory://var/mail/address-error/</repositoryPath>
      </mailet>
    </processor>

    <processor state="error" enableJmx="false">
      <mailet match="All" class="Bounce">
        <onMailetException>ignore</onMailetException>
      </mailet>
      <mailet match="All" class="ToRepository">
        <repositoryPath>memory://var/mail/error/</repositoryPath>
        <onMailetException>propagate</onMailetException>
      </mailet>
    </processor>
    @@processors@@
  </processors>
</mailetcontainer>
