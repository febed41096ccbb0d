<?xml version="1.0" encoding="UTF-8"?>
<!-- `mvn -f dist/install-multiplatform.xml` puts the jars, and the folder `multiplatform`, into the local Maven repository. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>tomlrs</groupId>
  <artifactId>tomlrs-install-multiplatform</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>install-jars.xml</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <build>
    <defaultGoal>validate</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <phase>validate</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${settings.localRepository}</outputDirectory>
              <overwrite>true</overwrite>
              <resources>
                <resource>
                  <directory>multiplatform</directory>
                  <includes>
                    <include>tomlrs/*/*/*</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
