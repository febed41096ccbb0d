<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>tomlrs</groupId>
    <artifactId>tomlrs-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tomlrs-demo</artifactId>

  <dependencies>
    <dependency>
      <groupId>tomlrs</groupId>
      <artifactId>tomlrs</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
