<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- Not a module of its parent, so that it checks the installed jars. xtask runs D8 and R8 on them. -->
  <parent>
    <groupId>tomlrs</groupId>
    <artifactId>tomlrs-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>android-check</artifactId>

  <dependencies>
    <dependency>
      <groupId>tomlrs</groupId>
      <artifactId>tomlrs-portable</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-datetime-jvm</artifactId>
      <version>0.7.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>r8</id>
            <phase>package</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifact>com.android.tools:r8:8.5.35</artifact>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>animal-sniffer-maven-plugin</artifactId>
        <version>1.24</version>
        <configuration>
          <!-- xtask has D8 write them, since it replaces calls such as Optional.isEmpty in every app. -->
          <outputDirectory>${project.build.directory}/desugared</outputDirectory>
          <signature>
            <groupId>com.toasttab.android</groupId>
            <artifactId>gummy-bears-api-26</artifactId>
            <version>0.12.0</version>
          </signature>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
