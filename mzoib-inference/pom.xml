<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mzoib</groupId>
    <artifactId>mzoib-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>mzoib-inference</artifactId>
  <description>The Markov chain, variance estimators, tests and criteria</description>

  <dependencies>
    <dependency>
      <groupId>org.mzoib</groupId>
      <artifactId>mzoib-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mzoib</groupId>
      <artifactId>mzoib-copulas</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.auto.service</groupId>
      <artifactId>auto-service-annotations</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
