<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.assimilab</groupId>
  <artifactId>assimilab</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>assimilab</name>
  <description>Data assimilation with machine learning, in Java notebooks.</description>

  <licenses>
    <license>
      <name>GPL-3.0-only</name>
    </license>
  </licenses>

  <modules>
    <module>lib/core</module>
    <module>lib/notebook</module>
    <module>lib/labs</module>
    <module>lib/papers</module>
    <module>lib/bench</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <javac.warnings>-Werror</javac.warnings>
    <test.vector.flag>--add-modules jdk.incubator.vector</test.vector.flag>
    <!-- Tests with this tag run only in CI, or with -DexcludedGroups=none -->
    <excludedGroups>slow</excludedGroups>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <!-- jqwik 1.9 runs on JUnit 5's platform, not on JUnit 6's. -->
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-api</artifactId>
        <version>2.0.17</version>
      </dependency>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-nop</artifactId>
        <version>2.0.17</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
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
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.13.0</version>
          <configuration>
            <showWarnings>true</showWarnings>
            <compilerArgs>
              <!-- Spark's logger brings an annotation processor, which claims no test's annotation. -->
              <arg>-Xlint:all,-processing</arg>
              <arg>${javac.warnings}</arg>
            </compilerArgs>
            <!-- The store names a lambda, and Spark ships it, by its serialised form. This stands
                 apart from the list above, which the executions for Simd classes replace. -->
            <compilerArgument>-XDforceSerializable</compilerArgument>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <!-- The JVM works in the module's folder, and must print nothing of its own. -->
            <argLine>
              ${test.vector.flag} -Djava.awt.headless=true -Xmx2g -XX:+UseSerialGC
              -XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput
              -XX:CompilerDirectivesFile=../jit-directives.json
            </argLine>
            <systemPropertyVariables>
              <!-- The bridge's tests need NumPy. ASSIMILAB_PYTHON comes first, if it is set. -->
              <assimilab.python>${project.basedir}/../../.lab/venv/bin/python</assimilab.python>
            </systemPropertyVariables>
            <properties>
              <configurationParameters>
                jqwik.database =
                jqwik.reporting.onlyfailures = true
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.12.0</version>
          <configuration>
            <sourceFileExcludes>
              <sourceFileExclude>**/internal/**</sourceFileExclude>
            </sourceFileExcludes>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.8.1</version>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.5.0</version>
          <configuration>
            <java>
              <googleJavaFormat>
                <version>1.28.0</version>
              </googleJavaFormat>
            </java>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-checkstyle-plugin</artifactId>
          <version>3.6.0</version>
          <dependencies>
            <dependency>
              <groupId>com.puppycrawl.tools</groupId>
              <artifactId>checkstyle</artifactId>
              <version>12.3.1</version>
            </dependency>
          </dependencies>
          <configuration>
            <configLocation>lib/checkstyle.xml</configLocation>
            <includeTestSourceDirectory>true</includeTestSourceDirectory>
            <sourceDirectories>
              <sourceDirectory>${project.build.sourceDirectory}</sourceDirectory>
            </sourceDirectories>
            <consoleOutput>true</consoleOutput>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- -Dapi=check fails if a module breaks its api.sig, and -Dapi=generate writes that file. -->
    <profile>
      <id>api</id>
      <activation>
        <property>
          <name>api</name>
        </property>
        <file>
          <exists>${basedir}/api.sig</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>jakarta.tck</groupId>
            <artifactId>sigtest-maven-plugin</artifactId>
            <version>2.6</version>
            <configuration>
              <sigfile>${project.basedir}/api.sig</sigfile>
              <packages>${api.packages}</packages>
              <!-- Each with its sub-packages. SigTest knows no wildcard, so a test checks the list. -->
              <excludes>
                org.assimilab.internal, org.assimilab.analog.internal,
                org.assimilab.bridge.internal, org.assimilab.diff.internal,
                org.assimilab.experiment.internal, org.assimilab.filter.internal,
                org.assimilab.io.internal, org.assimilab.kalman.internal,
                org.assimilab.labs.internal, org.assimilab.math.internal,
                org.assimilab.model.internal, org.assimilab.nn.internal,
                org.assimilab.notebook.internal, org.assimilab.observe.internal,
                org.assimilab.papers.internal, org.assimilab.progress.internal,
                org.assimilab.reservoir.internal, org.assimilab.score.internal,
                org.assimilab.space.internal, org.assimilab.variational.internal
              </excludes>
            </configuration>
            <executions>
              <execution>
                <phase>process-classes</phase>
                <goals>
                  <goal>${api}</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Only with -Pspark, so that nobody downloads Spark without asking for it. -->
    <profile>
      <id>spark</id>
      <modules>
        <module>lib/spark</module>
      </modules>
    </profile>
  </profiles>
</project>
