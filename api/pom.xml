<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.weft</groupId>
    <artifactId>weft</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>weft-api</artifactId>
  <description>Runs studies: runs, comparisons, trainings, and an environment to step.</description>

  <dependencies>
    <dependency>
      <groupId>org.weft</groupId>
      <artifactId>weft-learner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.weft</groupId>
      <artifactId>weft-reports</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The parent's managed versions do not reach a user's project, which would get ND4J's old ones. -->
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-testkit-typed_2.13</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- For programs that have Weft's jars and no installation. ShippedFiles unpacks them. -->
      <resource>
        <directory>../configs</directory>
        <targetPath>META-INF/weft/configs</targetPath>
        <excludes>
          <exclude>**/*.sh</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
