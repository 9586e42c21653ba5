<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>tla.ipa</groupId><artifactId>eclipse-parent</artifactId><version>0.1.0-SNAPSHOT</version><relativePath>../../releng/eclipse</relativePath></parent>
  <artifactId>tla.ipa.ui.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>

  <properties>
    <skipTests>false</skipTests>
    <!-- -DskipTests -Dworkbench.skip=false runs these tests and no others. -->
    <workbench.skip>${skipTests}</workbench.skip>
    <!-- Starts sooner than the product's own options, which suits short tests. -->
    <workbench.jvm>-Xmx768m -XX:+UseSerialGC -XX:TieredStopAtLevel=1</workbench.jvm>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId><artifactId>tycho-surefire-plugin</artifactId><version>${tycho.version}</version>
        <configuration>
          <skipTests>${workbench.skip}</skipTests>
          <useUIHarness>true</useUIHarness>
          <useUIThread>false</useUIThread>
          <product>tla.ipa.studio.product</product>
          <application>tla.ipa.studio.application</application>
          <forkedProcessTimeoutInSeconds>900</forkedProcessTimeoutInSeconds>
          <argLine>${workbench.jvm}</argLine>
          <systemProperties>
            <tla.ipa.checkout>${maven.multiModuleProjectDirectory}</tla.ipa.checkout>
            <tla.ipa.results>${project.build.directory}</tla.ipa.results>
          </systemProperties>
          <environmentVariables><XDG_CACHE_HOME>${project.build.directory}/work/cache</XDG_CACHE_HOME></environmentVariables>
        </configuration>
      </plugin>
      <!-- The tests see only widgets, so their manifest names nothing of the product. -->
      <plugin>
        <groupId>org.eclipse.tycho</groupId><artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution><extraRequirements combine.children="append">
            <requirement><type>eclipse-feature</type><id>tla.ipa.studio.feature</id><versionRange>0.0.0</versionRange></requirement>
          </extraRequirements></dependency-resolution>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>themes</id>
      <activation><property><name>eclipse.release</name><value>!4.13</value></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.eclipse.tycho</groupId><artifactId>target-platform-configuration</artifactId>
            <configuration>
              <dependency-resolution><extraRequirements combine.children="append">
                <requirement><type>eclipse-plugin</type><id>org.eclipse.ui.themes</id><versionRange>0.0.0</versionRange></requirement>
              </extraRequirements></dependency-resolution>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
