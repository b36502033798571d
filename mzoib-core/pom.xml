<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mzoib</groupId>
    <artifactId>mzoib-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>mzoib-core</artifactId>
  <description>Marginal distributions, their likelihood and the fitter</description>

  <dependencies>
    <dependency>
      <groupId>org.mzoib</groupId>
      <artifactId>mzoib-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
