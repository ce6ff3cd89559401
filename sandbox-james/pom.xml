<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.jamespep</groupId>
    <artifactId>pep</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>pep-sandbox-james</artifactId>
  <description>James 3.8.1's class path, and the sandbox's extension to it. It depends on no other PEP module, so it can see PEP only as the drop-in JAR.</description>

  <properties>
    <!-- The versions that James 3.8.1 ships, in place of those that PEP bundles. -->
    <mime4j.version>0.8.9</mime4j.version>
    <commons-io.version>2.11.0</commons-io.version>
    <jdkim.version>0.3</jdkim.version>
    <jspf.version>1.0.3</jspf.version>
    <jsoup.version>1.15.3</jsoup.version>
    <re2j.version>1.7</re2j.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>james-server-memory-app</artifactId>
      <version>${james.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>pep-sandbox-james</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
