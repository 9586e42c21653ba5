<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>tla.ipa</groupId>
  <artifactId>parent</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <name>IPA for TLA+</name>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>11</maven.compiler.release>
    <immutables.version>2.12.2</immutables.version>
  </properties>

  <modules>
    <module>bundles/tla.ipa.core</module>
    <module>bundles/tla.ipa.tlc</module>
    <module>bundles/tla.ipa.cli</module>
    <module>bundles/tla.ipa.spark</module>
    <module>tests/tla.ipa.benchmark</module>
  </modules>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version><scope>provided</scope></dependency>
      <dependency><groupId>org.immutables</groupId><artifactId>value-annotations</artifactId><version>${immutables.version}</version><scope>provided</scope></dependency>
      <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.13.4</version><scope>test</scope></dependency>
      <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
      <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId><version>3.14.0</version>
          <configuration>
            <!-- Otherwise each JVM generates code for every shape of string concatenation, which slows its start. -->
            <compilerArgs><arg>-XDstringConcat=inline</arg></compilerArgs>
            <annotationProcessorPaths>
              <path><groupId>org.immutables</groupId><artifactId>value</artifactId><version>${immutables.version}</version></path>
            </annotationProcessorPaths>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId><version>3.5.3</version>
          <!-- The tests wait for forks, from which the optimising compiler would take a core. -->
          <configuration><argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine></configuration>
        </plugin>
        <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId><version>3.11.0</version>
          <configuration>
            <java>
              <includes><include>src/**/*.java</include></includes>
              <googleJavaFormat><version>1.28.0</version></googleJavaFormat>
            </java>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- The workbench. -Dquick leaves it out, and Tycho with it, unless -Peclipse asks for it. -->
    <profile>
      <id>eclipse</id>
      <activation><property><name>!quick</name></property></activation>
      <modules>
        <module>features/tla.ipa.runtime</module>
        <module>bundles/tla.ipa.ui</module>
        <module>bundles/tla.ipa.studio</module>
        <module>features/tla.ipa.feature</module>
        <module>features/tla.ipa.studio.feature</module>
        <module>tests/tla.ipa.ui.tests</module>
        <module>releng/site</module>
        <module>releng/product</module>
      </modules>
    </profile>
    <profile>
      <id>stand-in</id>
      <modules>
        <module>tests/toolbox-stand-in</module>
        <module>releng/stand-in</module>
      </modules>
    </profile>
    <!-- Linters and type checks. -Dquick leaves them out. -->
    <profile>
      <id>lint</id>
      <activation><property><name>!quick</name></property></activation>
      <properties>
        <errorprone.arguments>-Xplugin:ErrorProne -XepDisableAllWarnings -XepExcludedPaths:.*/generated-sources/.* -Xep:NullAway:ERROR -Xep:UnusedVariable:ERROR -Xep:UnusedMethod:ERROR -Xep:DefaultCharset:ERROR -Xep:StringCaseLocaleUsage:ERROR -XepOpt:NullAway:AnnotatedPackages=tla.ipa -XepOpt:NullAway:TreatGeneratedAsUnannotated=true -XepOpt:NullAway:ExcludedFieldAnnotations=picocli.CommandLine.Parameters,picocli.CommandLine.Spec,picocli.CommandLine.Mixin,picocli.CommandLine.ParentCommand -XepOpt:NullAway:KnownInitializers=org.eclipse.ui.part.WorkbenchPart.createPartControl</errorprone.arguments>
      </properties>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <artifactId>maven-compiler-plugin</artifactId>
              <configuration>
                <compilerArgs>
                  <arg>-XDstringConcat=inline</arg>
                  <arg>-Xlint:rawtypes</arg>
                  <arg>-Werror</arg>
                  <arg>-XDcompilePolicy=simple</arg>
                  <arg>--should-stop=ifError=FLOW</arg>
                  <arg>${errorprone.arguments}</arg>
                </compilerArgs>
                <annotationProcessorPaths combine.children="append">
                  <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                  <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
                </annotationProcessorPaths>
              </configuration>
              <executions>
                <execution>
                  <id>default-testCompile</id>
                  <configuration><compilerArgs combine.self="override"/><proc>none</proc></configuration>
                </execution>
              </executions>
            </plugin>
          </plugins>
        </pluginManagement>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId>
            <executions><execution><phase>validate</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId><version>3.6.0</version>
            <configuration>
              <configLocation>${maven.multiModuleProjectDirectory}/releng/checkstyle.xml</configLocation>
              <sourceDirectories><sourceDirectory>${project.basedir}/src</sourceDirectory></sourceDirectories>
              <includeResources>false</includeResources>
              <includeTestResources>false</includeTestResources>
            </configuration>
            <dependencies><dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency></dependencies>
            <executions><execution><phase>validate</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
