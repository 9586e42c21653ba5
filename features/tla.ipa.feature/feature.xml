<?xml version="1.0" encoding="UTF-8"?>
<feature id="tla.ipa.feature" label="IPA for TLA+" version="0.1.0.qualifier">
  <description>A model checker for TLA+ that finds deep bugs, and proves large models by modules.</description>
  <license>MIT License</license>
  <plugin id="tla.ipa.core" version="0.0.0"/>
  <plugin id="tla.ipa.ui" version="0.0.0"/>
</feature>
