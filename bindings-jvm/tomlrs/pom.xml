<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>tomlrs</groupId>
    <artifactId>tomlrs-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>tomlrs</artifactId>
  <description>TOML for Kotlin and Java: plain data, kotlinx.serialization and lossless edits</description>

  <properties>
    <tomlrs.jvmTarget>1.8</tomlrs.jvmTarget>
    <tomlrs.sources>${project.basedir}/src</tomlrs.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-serialization-core-jvm</artifactId>
      <version>${serialization.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-serialization-json-jvm</artifactId>
      <version>${serialization.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-datetime-jvm</artifactId>
      <version>0.7.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-io-core-jvm</artifactId>
      <version>0.8.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/jvmMain/resources</directory>
      </resource>
      <resource>
        <directory>${tomlrs.root}</directory>
        <targetPath>META-INF/tomlrs</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
      <resource>
        <directory>..</directory>
        <targetPath>META-INF/tomlrs</targetPath>
        <includes>
          <include>README.md</include>
        </includes>
      </resource>
      <resource>
        <!-- xtask puts the native library here, in a folder named for its platform. -->
        <directory>../target/native</directory>
        <targetPath>tomlrs</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-maven-plugin</artifactId>
        <!-- The common folder is an argument: the plugin would turn a sourceDir into files, which then are not common. -->
        <executions>
          <execution>
            <id>compile</id>
            <configuration>
              <sourceDirs>
                <sourceDir>${project.basedir}/src/jvmMain/kotlin</sourceDir>
              </sourceDirs>
              <!-- Spring Boot 3 gives even a Java project kotlin-stdlib 1.9. -->
              <apiVersion>1.9</apiVersion>
              <args combine.children="append">
                <arg>-Xsuppress-version-warnings</arg>
                <arg>-Xmulti-platform</arg>
                <arg>-Xexpect-actual-classes</arg>
                <arg>-Xcommon-sources=${project.basedir}/src/commonMain/kotlin</arg>
                <arg>${project.basedir}/src/commonMain/kotlin</arg>
              </args>
            </configuration>
          </execution>
          <execution>
            <id>test-compile</id>
            <!-- Ahead of the Java tests, which use its helpers. -->
            <phase>process-test-resources</phase>
            <configuration>
              <sourceDirs>
                <sourceDir>${project.basedir}/src/jvmTest/kotlin</sourceDir>
              </sourceDirs>
              <args>
                <arg>-Xmulti-platform</arg>
                <arg>-Xcommon-sources=${project.basedir}/src/commonTest/kotlin</arg>
                <arg>${project.basedir}/src/commonTest/kotlin</arg>
              </args>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.jetbrains.dokka</groupId>
        <artifactId>dokka-maven-plugin</artifactId>
        <configuration>
          <sourceDirectories>
            <dir>${project.basedir}/src/commonMain/kotlin</dir>
            <dir>${project.basedir}/src/jvmMain/kotlin</dir>
          </sourceDirectories>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>${project.basedir}/src/jvmTest/java</compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
