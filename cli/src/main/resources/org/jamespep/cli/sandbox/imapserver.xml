<imapservers>
  <imapserver enabled="true">
    <jmxName>imapserver</jmxName>
    <bind>127.0.0.1:@@imapPort@@</bind>
    <helloName autodetect="false">mail.example.test</helloName>
    <tls socketTLS="false" startTLS="false"/>
    <plainAuthDisallowed>false</plainAuthDisallowed>
    <gracefulShutdown>false</gracefulShutdown>
  </imapserver>
</imapservers>
