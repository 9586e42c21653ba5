<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>tla.ipa</groupId><artifactId>eclipse-parent</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../eclipse</relativePath></parent>
  <artifactId>tla.ipa.stand-in</artifactId>
  <packaging>eclipse-repository</packaging>
  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId><artifactId>tycho-p2-repository-plugin</artifactId><version>${tycho.version}</version>
        <configuration><skipArchive>true</skipArchive></configuration>
      </plugin>
      <plugin><groupId>org.eclipse.tycho</groupId><artifactId>tycho-p2-director-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
