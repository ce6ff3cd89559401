<!-- The sandbox rewrites this folder at each start. -->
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
      <!-- slot: firstMailets -->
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
      <mailet match="All" class="RecipientRewriteTable">
        <errorProcessor>rrt-error</errorProcessor>
      </mailet>
      @@localMail@@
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

    @@localDelivery@@

    <processor state="relay" enableJmx="false">
      <mailet match="All" class="org.jamespep.sandbox.ToOutbox">
        <folder>@@outbox@@</folder>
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
    <!-- slot: processors -->
  </processors>
</mailetcontainer>
