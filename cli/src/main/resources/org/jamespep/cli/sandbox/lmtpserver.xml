<lmtpservers>
  <lmtpserver enabled="true">
    <jmxName>lmtpserver</jmxName>
    <bind>127.0.0.1:0</bind>
    <helloName autodetect="false">mail.example.test</helloName>
    <maxmessagesize>0</maxmessagesize>
    <gracefulShutdown>false</gracefulShutdown>
    <handlerchain>
      <handler class="org.apache.james.lmtpserver.CoreCmdHandlerLoader"/>
    </handlerchain>
  </lmtpserver>
</lmtpservers>
