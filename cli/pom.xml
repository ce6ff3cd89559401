<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.jamespep</groupId>
    <artifactId>pep</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pep-cli</artifactId>
  <description>The pep command and its sandbox server.</description>

  <dependencies>
    <dependency>
      <groupId>org.jamespep</groupId>
      <artifactId>pep-james-conf</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>james-server-memory-app</artifactId>
      <version>${james.version}</version>
    </dependency>
  </dependencies>
</project>
