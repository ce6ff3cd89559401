<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.jamespep</groupId>
    <artifactId>pep</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>pep-it-james39</artifactId>
  <packaging>pom</packaging>
  <description>The class path of James 3.9.0's mailet container, on which the tests run the 3.9 JAR.</description>

  <properties>
    <james.version>3.9.0</james.version>
    <!-- The versions that James 3.9.0 ships, in place of those that PEP bundles. -->
    <mime4j.version>0.8.13</mime4j.version>
    <commons-io.version>2.19.0</commons-io.version>
    <jsoup.version>1.20.1</jsoup.version>
    <re2j.version>1.8</re2j.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>james-server-guice-mailet</artifactId>
      <version>${james.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>james-server-guice-common</artifactId>
      <version>${james.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>james-server-mailetcontainer-impl</artifactId>
      <version>${james.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>james-server-data-memory</artifactId>
      <version>${james.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>apache-mailet-standard</artifactId>
      <version>${james.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>apache-james-mailbox-store</artifactId>
      <version>${james.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
