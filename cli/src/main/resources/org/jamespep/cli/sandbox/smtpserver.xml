<smtpservers>
  <smtpserver enabled="true">
    <jmxName>smtpserver-global</jmxName>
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
    <addressBracketsEnforcement>true</addressBracketsEnforcement>
    <gracefulShutdown>false</gracefulShutdown>
    <handlerchain>
      <handler class="org.apache.james.smtpserver.fastfail.ValidRcptHandler"/>
      <handler class="org.apache.james.smtpserver.dsn.DSNEhloHook"/>
      <handler class="org.apache.james.smtpserver.dsn.DSNMailParameterHook"/>
      <handler class="org.apache.james.smtpserver.dsn.DSNRcptParameterHook"/>
      <handler class="org.apache.james.smtpserver.dsn.DSNMessageHook"/>
      <!-- slot: smtpHandlers -->
      <handler class="org.apache.james.smtpserver.CoreCmdHandlerLoader"/>
    </handlerchain>
  </smtpserver>
  <smtpserver enabled="true">
    <jmxName>smtpserver-authenticated</jmxName>
    <bind>127.0.0.1:0</bind>
    <helloName autodetect="false">mail.example.test</helloName>
    <tls socketTLS="false" startTLS="false"/>
    <auth>
      <announce>forUnauthorizedAddresses</announce>
      <requireSSL>false</requireSSL>
      <plainAuthEnabled>true</plainAuthEnabled>
    </auth>
    <authorizedAddresses>127.0.0.0/8</authorizedAddresses>
    <verifyIdentity>false</verifyIdentity>
    <maxmessagesize>0</maxmessagesize>
    <addressBracketsEnforcement>true</addressBracketsEnforcement>
    <gracefulShutdown>false</gracefulShutdown>
    <handlerchain>
      <handler class="org.apache.james.smtpserver.fastfail.ValidRcptHandler"/>
      <handler class="org.apache.james.smtpserver.CoreCmdHandlerLoader"/>
    </handlerchain>
  </smtpserver>
  <!-- slot: smtpServers -->
</smtpservers>
