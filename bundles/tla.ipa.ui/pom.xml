<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>tla.ipa</groupId><artifactId>eclipse-parent</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../../releng/eclipse</relativePath></parent>
  <artifactId>tla.ipa.ui</artifactId>
  <packaging>eclipse-plugin</packaging>
  <dependencies>
    <dependency><groupId>tla.ipa</groupId><artifactId>tla.ipa.core</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
