<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.qorral</groupId>
    <artifactId>qorral</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qorral-coordinator</artifactId>
  <description>Runs the optimiser over a pool of vQPUs</description>

  <dependencies>
    <dependency>
      <groupId>org.qorral</groupId>
      <artifactId>qorral-client</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.qorral</groupId>
      <artifactId>qorral-pce</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-typed_2.13</artifactId>
      <version>1.7.0</version>
    </dependency>
    <dependency>
      <groupId>org.qorral</groupId>
      <artifactId>qorral-vqpu-node</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
