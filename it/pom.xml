<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.jamespep</groupId>
    <artifactId>pep</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pep-it</artifactId>
  <description>Tests against a real James that has loaded the packaged JAR.</description>

  <dependencies>
    <dependency>
      <groupId>org.jamespep</groupId>
      <artifactId>pep-cli</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
