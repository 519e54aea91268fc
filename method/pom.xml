<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.ohmic</groupId>
    <artifactId>ohmic-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ohmic-method</artifactId>
  <description>What to play next, and whether to believe the answer.</description>

  <dependencies>
    <dependency>
      <groupId>dev.ohmic</groupId>
      <artifactId>ohmic-calibration</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.ohmic</groupId>
      <artifactId>ohmic-instrument</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
