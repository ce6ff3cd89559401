<configuration>
  <appender name="log" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level %logger - %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.jamespep" level="INFO"/>
  <logger name="org.apache.james.GuiceJamesServer" level="INFO"/>
  <logger name="org.apache.james.utils.ExtendedClassLoader" level="INFO"/>
  <root level="WARN">
    <appender-ref ref="log"/>
  </root>
</configuration>
