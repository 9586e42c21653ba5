<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- The core's jar is flat, so only this rule keeps the command line to the core's API. -->
<module name="Checker">
  <module name="TreeWalker">
    <module name="IllegalImport">
      <property name="illegalPkgs" value="tla.ipa.core.internal, tlc2, tla2sany, util, org.tomlj, com.google, com.ibm.icu, org.objectweb"/>
    </module>
  </module>
</module>
