<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.selvage</groupId>
    <artifactId>selvage-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>selvage-processor</artifactId>
  <name>Selvage annotation processor</name>
  <description>Generates an emulator for each interface marked as a spec.</description>

  <properties>
    <module.name>dev.selvage.processor</module.name>
    <test.jvm>${test.jvm.brief}</test.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.selvage</groupId>
      <artifactId>selvage-generator</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.testing.compile</groupId>
      <artifactId>compile-testing</artifactId>
      <version>0.24.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- Or javac would try to run the processor that it is compiling. -->
          <proc>none</proc>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
