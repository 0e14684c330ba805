<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.assimilab</groupId>
    <artifactId>assimilab</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>assimilab-labs</artifactId>
  <description>The checks, hints and answers of the labs' exercises.</description>

  <properties>
    <api.packages>org.assimilab.labs.**</api.packages>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.assimilab</groupId>
      <artifactId>assimilab-notebook</artifactId>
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
