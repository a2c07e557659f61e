<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>embedded-gate</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <!-- 'mvn install' in a checkout of Plumbline provides these. -->
  <dependencies>
    <dependency>
      <groupId>org.plumbline</groupId>
      <artifactId>plumbline-kb</artifactId>
      <version>0.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.plumbline</groupId>
      <artifactId>plumbline-planning</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>
</project>
