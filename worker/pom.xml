<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.qorral</groupId>
    <artifactId>qorral</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qorral-worker</artifactId>
  <description>Starts the vQPUs that a spec asks for, and runs solves beside them</description>

  <dependencies>
    <dependency>
      <groupId>org.qorral</groupId>
      <artifactId>qorral-coordinator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.qorral</groupId>
      <artifactId>qorral-vqpu-node</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
