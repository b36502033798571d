<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mzoib</groupId>
    <artifactId>mzoib-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>mzoib-api</artifactId>
  <description>Value types and extension interfaces: all that a plugin compiles against</description>
</project>
