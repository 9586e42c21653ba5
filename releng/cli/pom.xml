<?xml version="1.0" encoding="UTF-8"?>
<!-- What ./ipa builds: a reactor without the workbench, so that Tycho and Eclipse are not fetched. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>tla.ipa</groupId>
  <artifactId>command-line</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <modules>
    <module>../../bundles/tla.ipa.core</module>
    <module>../../bundles/tla.ipa.tlc</module>
    <module>../../bundles/tla.ipa.cli</module>
  </modules>

  <profiles>
    <profile><id>spark</id><modules><module>../../bundles/tla.ipa.spark</module></modules></profile>
  </profiles>
</project>
