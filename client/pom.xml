<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.qorral</groupId>
    <artifactId>qorral</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qorral-client</artifactId>
  <description>The Java API to vQPUs</description>

  <dependencies>
    <dependency>
      <groupId>org.qorral</groupId>
      <artifactId>qorral-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-netty-shaded</artifactId>
    </dependency>
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-inprocess</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.qorral</groupId>
      <artifactId>qorral-vqpu-node</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
