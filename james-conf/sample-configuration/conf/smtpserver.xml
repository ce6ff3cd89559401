<smtpservers>
  <smtpserver enabled="true">
    <jmxName>smtpserver-global</jmxName>
    <bind>0.0.0.0:25</bind>
    <tls socketTLS="false" startTLS="false"/>
    <auth>
      <announce>never</announce>
    </auth>
    <authorizedAddresses>127.0.0.0/8</authorizedAddresses>
    <verifyIdentity>false</verifyIdentity>
    <handlerchain coreHandlersPackage="org.apache.james.smtpserver.NoAuthCmdHandlerLoader">
      <!-- PEP: the blacklist, quotas, its own addresses and the SMTP rules. -->
      <handler class="org.jamespep.james.PepHandler"/>
      <handler class="org.apache.james.smtpserver.fastfail.ValidRcptHandler"/>
    </handlerchain>
  </smtpserver>
</smtpservers>
