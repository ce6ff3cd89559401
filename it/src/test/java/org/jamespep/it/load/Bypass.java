package org.jamespep.it.load;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.jamespep.cli.sandbox.Setup;

/** A way through a sandbox's James that meets none of PEP's hooks and mailets. */
record Bypass(int port) {
  static final String DOMAIN = "plain.test";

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
    setup.firstMailets(
        """
        <mailet match="HostIs=%s" class="ToProcessor">
          <processor>plain-transport</processor>
        </mailet>
        """
            .formatted(DOMAIN));
    setup.processors(
        """
        <processor state="plain-transport" enableJmx="false">
          <mailet match="All" class="RemoveMimeHeader">
            <name>bcc</name>
            <onMailetException>ignore</onMailetException>
          </mailet>
          <mailet match="All" class="RecipientRewriteTable">
            <errorProcessor>error</errorProcessor>
          </mailet>
          <mailet match="RecipientIsLocal" class="ToProcessor">
            <processor>plain-delivery</processor>
          </mailet>
        </processor>
        <processor state="plain-delivery" enableJmx="false">
          <mailet match="All" class="AddDeliveredToHeader"/>
          <mailet match="All" class="LocalDelivery"/>
        </processor>
        """);
    return new Bypass(port);
  }
}
