<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.assimilab</groupId>
    <artifactId>assimilab</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>assimilab-spark</artifactId>
  <description>Runs a sweep's trials and an ensemble's forecasts on Apache Spark.</description>

  <dependencies>
    <dependency>
      <groupId>org.assimilab</groupId>
      <artifactId>assimilab-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The launcher reads this dependency when it downloads Spark, so it must use no property. -->
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
      <exclusions>
        <!-- A third of the download, for the history server and the shuffle service. -->
        <exclusion>
          <groupId>org.rocksdb</groupId>
          <artifactId>rocksdbjni</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
