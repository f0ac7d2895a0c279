<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.selvage</groupId>
  <artifactId>selvage-parent</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <name>Selvage</name>
  <description>Generates Bayes linear emulators that absorb known boundaries exactly.</description>

  <modules>
    <module>runtime/core</module>
    <module>generator/core</module>
    <module>runtime/analysis</module>
    <module>generator/engine</module>
    <module>generator/processor</module>
    <module>generator/maven-plugin</module>
    <module>generator/cli</module>
    <module>generated-examples</module>
    <module>src/it</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <formatter.version>1.28.0</formatter.version>
    <!-- Symja is built against this release, and shares a class path with the analysis module. -->
    <hipparchus.version>3.0</hipparchus.version>
    <vector.flag>--add-modules=jdk.incubator.vector</vector.flag>
    <!-- As in the launcher: the vector loops are very slow until the JIT's top tier has them. -->
    <vector.loops>dev.selvage.internal.simd.Vector*::*</vector.loops>
    <!-- The directives keep that tier for the hottest numerics: in a test, it pays for nothing else. -->
    <test.jvm>
      ${vector.flag} -XX:+UseParallelGC -XX:CompileCommand=quiet
      -XX:CompileCommand=CompileThresholdScaling,${vector.loops},0.05
      -XX:CompileCommand=BackgroundCompilation,${vector.loops},false
      -XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput
      "-XX:CompilerDirectivesFile=${maven.multiModuleProjectDirectory}/.mvn/jit-directives.json"
    </test.jvm>
    <!-- For tests that mostly generate and compile, and end before the JIT's top tier pays. -->
    <test.jvm.brief>-XX:TieredStopAtLevel=1 -XX:+UseParallelGC</test.jvm.brief>
    <linter>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-(test-)?sources/.*</linter>
    <linter.source>${linter} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.selvage</linter.source>
    <linter.tests>${linter} -Xep:NullAway:OFF</linter.tests>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.selvage</groupId>
        <artifactId>selvage-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.selvage</groupId>
        <artifactId>selvage-generator</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.selvage</groupId>
        <artifactId>selvage-analysis</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.selvage</groupId>
        <artifactId>selvage-engine</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>com.tngtech.archunit</groupId>
        <artifactId>archunit</artifactId>
        <version>1.5.1</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <executions>
            <!-- Tests run on the class path. A consumer build tries the module path. -->
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <useModulePath>false</useModulePath>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <argLine>${test.jvm}</argLine>
            <properties>
              <configurationParameters>
                junit.jupiter.execution.parallel.enabled = true
                junit.jupiter.execution.parallel.mode.classes.default = concurrent
                junit.jupiter.execution.parallel.config.strategy = fixed
                junit.jupiter.execution.parallel.config.fixed.parallelism = 3
              </configurationParameters>
            </properties>
            <useModulePath>false</useModulePath>
            <systemPropertyVariables>
              <archunit.resolveMissingDependenciesFromClassPath>false</archunit.resolveMissingDependenciesFromClassPath>
            </systemPropertyVariables>
            <environmentVariables>
              <SELVAGE_CACHE>${project.build.directory}/class-cache</SELVAGE_CACHE>
            </environmentVariables>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
          <configuration>
            <archive>
              <manifestEntries>
                <Automatic-Module-Name>${module.name}</Automatic-Module-Name>
              </manifestEntries>
            </archive>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-assembly-plugin</artifactId>
          <version>3.8.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- Formatter, linter and type checks. On unless -Dquick is given. -->
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <properties>
        <maven.compiler.failOnWarning>true</maven.compiler.failOnWarning>
      </properties>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <artifactId>maven-compiler-plugin</artifactId>
              <configuration>
                <showWarnings>true</showWarnings>
                <compilerArgs>
                  <arg>-XDcompilePolicy=simple</arg>
                  <arg>--should-stop=ifError=FLOW</arg>
                </compilerArgs>
                <annotationProcessorPaths>
                  <path>
                    <groupId>com.google.errorprone</groupId>
                    <artifactId>error_prone_core</artifactId>
                    <version>2.42.0</version>
                  </path>
                  <path>
                    <groupId>com.uber.nullaway</groupId>
                    <artifactId>nullaway</artifactId>
                    <version>0.14.4</version>
                  </path>
                </annotationProcessorPaths>
              </configuration>
              <executions>
                <execution>
                  <id>default-compile</id>
                  <configuration>
                    <compilerArgs combine.children="append">
                      <arg>-Xlint:all</arg>
                      <arg>${linter.source}</arg>
                    </compilerArgs>
                  </configuration>
                </execution>
                <execution>
                  <id>default-testCompile</id>
                  <configuration>
                    <compilerArgs combine.children="append">
                      <arg>${linter.tests}</arg>
                    </compilerArgs>
                  </configuration>
                </execution>
              </executions>
            </plugin>
          </plugins>
        </pluginManagement>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/*/java/**/*.java</include>
                  <include>consumers/**/*.java</include>
                </includes>
                <googleJavaFormat>
                  <version>${formatter.version}</version>
                </googleJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Builds apart, so that unchecked classes never look up to date to a checked build. -->
    <profile>
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <maven.test.skip>true</maven.test.skip>
        <skipTests>true</skipTests>
      </properties>
      <build>
        <directory>${project.basedir}/target/quick</directory>
      </build>
    </profile>

    <!-- The modules whose dependencies most users should never download. -->
    <profile>
      <id>all</id>
      <modules>
        <module>runtime/spark</module>
        <module>generated-examples/benchmarks</module>
      </modules>
    </profile>

    <profile>
      <id>spark</id>
      <modules>
        <module>runtime/spark</module>
      </modules>
    </profile>

    <!-- Runs only the test that rewrites generated-examples/generated. -->
    <profile>
      <id>refresh</id>
      <activation>
        <property>
          <name>refresh</name>
        </property>
      </activation>
      <properties>
        <test>CheckedInSourceTest</test>
        <surefire.failIfNoSpecifiedTests>false</surefire.failIfNoSpecifiedTests>
      </properties>
    </profile>

    <profile>
      <id>jdk-25</id>
      <activation>
        <jdk>[25,)</jdk>
      </activation>
      <properties>
        <formatter.version>1.30.0</formatter.version>
      </properties>
    </profile>
  </profiles>
</project>
