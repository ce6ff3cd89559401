<smtpservers>
  <smtpserver enabled="true">
    <jmxName>smtpserver</jmxName>
    <bind>127.0.0.1:@@smtpPort@@</bind>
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
      <handler class="org.jamespep.james.PepRecipientHook"/>
      <handler class="org.apache.james.smtpserver.fastfail.ValidRcptHandler"/>
      <handler class="org.jamespep.james.smtp.BlacklistHook"/>
      <handler class="org.jamespep.james.smtp.SmtpRulesHook"/>
      @@smtpHandlers@@
      <handler class="org.apache.james.smtpserver.CoreCmdHandlerLoader"/>
    </handlerchain>
  </smtpserver>
  @@smtpServers@@
</smtpservers>
