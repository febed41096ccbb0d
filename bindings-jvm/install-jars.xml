<?xml version="1.0" encoding="UTF-8"?>
<!-- `mvn -f dist/install-jars.xml` puts the jars beside this file into the local Maven repository. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>tomlrs</groupId>
  <artifactId>tomlrs-install</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <build>
    <defaultGoal>validate</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>tomlrs-parent</id>
            <phase>validate</phase>
            <goals>
              <goal>install-file</goal>
            </goals>
            <configuration>
              <file>tomlrs-parent-${project.version}.pom</file>
              <pomFile>tomlrs-parent-${project.version}.pom</pomFile>
            </configuration>
          </execution>
          <execution>
            <id>tomlrs</id>
            <phase>validate</phase>
            <goals>
              <goal>install-file</goal>
            </goals>
            <configuration>
              <file>tomlrs-${project.version}.jar</file>
              <pomFile>tomlrs-${project.version}.pom</pomFile>
            </configuration>
          </execution>
          <execution>
            <id>tomlrs-reflect</id>
            <phase>validate</phase>
            <goals>
              <goal>install-file</goal>
            </goals>
            <configuration>
              <file>tomlrs-reflect-${project.version}.jar</file>
              <pomFile>tomlrs-reflect-${project.version}.pom</pomFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
