<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>tomlrs</groupId>
    <artifactId>tomlrs-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tomlrs-reflect</artifactId>
  <description>Decodes TOML into Kotlin classes that have no annotations</description>

  <properties>
    <tomlrs.jvmTarget>1.8</tomlrs.jvmTarget>
  </properties>

  <dependencies>
    <dependency>
      <groupId>tomlrs</groupId>
      <artifactId>tomlrs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlin</groupId>
      <artifactId>kotlin-reflect</artifactId>
      <version>${kotlin.version}</version>
    </dependency>
    <!-- To compare names and results with. -->
    <dependency>
      <groupId>net.peanuuutz.tomlkt</groupId>
      <artifactId>tomlkt-jvm</artifactId>
      <version>0.4.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.akuleshov7</groupId>
      <artifactId>ktoml-core-jvm</artifactId>
      <version>0.7.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.akuleshov7</groupId>
      <artifactId>ktoml-file-jvm</artifactId>
      <version>0.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.akuleshov7</groupId>
      <artifactId>ktoml-source-jvm</artifactId>
      <version>0.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>${tomlrs.root}</directory>
        <targetPath>META-INF/tomlrs-reflect</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
      <resource>
        <directory>..</directory>
        <targetPath>META-INF/tomlrs-reflect</targetPath>
        <includes>
          <include>README.md</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
