<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.qorral</groupId>
    <artifactId>qorral</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qorral-vqpu-node</artifactId>
  <description>The gRPC server around a simulator</description>

  <dependencies>
    <dependency>
      <groupId>org.qorral</groupId>
      <artifactId>qorral-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.qorral</groupId>
      <artifactId>qorral-simulator</artifactId>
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
      <groupId>io.grpc</groupId>
      <artifactId>grpc-services</artifactId>
    </dependency>
  </dependencies>
</project>
