<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.selvage</groupId>
    <artifactId>selvage-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>selvage-engine</artifactId>
  <name>Selvage engine</name>
  <description>Makes emulators from specs and models while a program runs.</description>

  <properties>
    <module.name>dev.selvage.engine</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.selvage</groupId>
      <artifactId>selvage-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.selvage</groupId>
      <artifactId>selvage-generator</artifactId>
    </dependency>
  </dependencies>
</project>
