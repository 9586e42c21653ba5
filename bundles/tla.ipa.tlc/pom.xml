<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>tla.ipa</groupId><artifactId>parent</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../..</relativePath></parent>
  <artifactId>tla.ipa.tlc</artifactId>

  <!-- A jar of one class, tlc2.TLC, so that it hides nothing else of tla2tools.jar. -->
  <build>
    <finalName>ipa-tlc</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><archive><manifest><mainClass>tlc2.TLC</mainClass></manifest></archive></configuration>
      </plugin>
    </plugins>
  </build>
</project>
