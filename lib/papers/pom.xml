<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.assimilab</groupId>
    <artifactId>assimilab</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>assimilab-papers</artifactId>
  <description>One package a paper: its settings, its trials and its claims.</description>

  <properties>
    <api.packages>org.assimilab.papers.**</api.packages>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.assimilab</groupId>
      <artifactId>assimilab-notebook</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- No paper uses it, but a program that depends on this module may use the labs' classes. -->
      <groupId>org.assimilab</groupId>
      <artifactId>assimilab-labs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Overrides the parent's test scope, which would keep it off the kernel's class path. -->
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
