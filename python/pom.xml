<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailfit</groupId>
    <artifactId>tailfit-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>tailfit-python</artifactId>
  <description>The Java side of the Python package, whose own tests cover it.</description>

  <dependencies>
    <dependency>
      <groupId>org.tailfit</groupId>
      <artifactId>tailfit-io</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>tailfit-python</finalName>
    <plugins>
      <plugin>
        <!-- The package reads this file, so that its help and its keywords need no JVM. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>keywords</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-classpath</argument>
                <classpath/>
                <argument>org.tailfit.python.Keywords</argument>
                <argument>${project.version}</argument>
                <argument>${project.build.directory}/keywords.json</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
