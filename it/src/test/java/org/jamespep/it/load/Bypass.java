package org.jamespep.it.load;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.jamespep.cli.sandbox.Setup;

/** Ways through a sandbox's James that meet nothing of PEP, or nothing but {@code PepRules}. */
record Bypass(int port) {
  static final String DOMAIN = "plain.test";
  static final String FILTERED_DOMAIN = "rules.test";

  /** Adds an SMTP server, and the sandbox's processors over again for local mail to the domain. */
  static Bypass addTo(Setup setup) throws IOException {
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    setup.smtpServers(
        """
        <smtpserver enabled="true">
          <jmxName>plain</jmxName>
          <bind>127.0.0.1:%d</bind>
          <helloName autodetect="false">mail.example.test</helloName>
          <tls socketTLS="false" startTLS="false"/>
          <auth>
            <announce>always</announce>
            <requireSSL>false</requireSSL>
            <plainAuthEnabled>true</plainAuthEnabled>
          </auth>
          <authorizedAddresses>127.0.0.0/8</authorizedAddresses>
          <verifyIdentity>false</verifyIdentity>
          <maxmessagesize>0</maxmessagesize>
          <gracefulShutdown>false</gracefulShutdown>
          <handlerchain enableJmx="false">
            <handler class="org.apache.james.smtpserver.fastfail.ValidRcptHandler"/>
            <handler class="org.apache.james.smtpserver.CoreCmdHandlerLoader"/>
          </handlerchain>
        </smtpserver>
        """
            .formatted(port));
    route(setup, DOMAIN, "plain", "");
    route(
        setup,
        FILTERED_DOMAIN,
        "filtered",
        "<mailet match='All' class='org.jamespep.james.PepRules'><accounts>../accounts/{user}@{domain}</accounts></mailet>");
    return new Bypass(port);
  }

  /** The sandbox's own processors over again, without PEP's mailets. */
  private static void route(Setup setup, String domain, String name, String filter) {
    setup.firstMailets(
        "<mailet match='HostIs=%s' class='ToProcessor'><processor>%s-transport</processor></mailet>"
            .formatted(domain, name));
    setup.processors(
        """
        <processor state="%1$s-transport" enableJmx="false">
          <mailet match="All" class="RemoveMimeHeader">
            <name>bcc</name>
            <onMailetException>ignore</onMailetException>
          </mailet>
          <mailet match="All" class="RecipientRewriteTable">
            <errorProcessor>error</errorProcessor>
          </mailet>
          <mailet match="RecipientIsLocal" class="ToProcessor">
            <processor>%1$s-delivery</processor>
          </mailet>
        </processor>
        <processor state="%1$s-delivery" enableJmx="false">
          <mailet match="All" class="AddDeliveredToHeader"/>
          %2$s
          <mailet match="All" class="LocalDelivery"/>
        </processor>
        """
            .formatted(name, filter));
  }
}
