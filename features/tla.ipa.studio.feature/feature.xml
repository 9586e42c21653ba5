<?xml version="1.0" encoding="UTF-8"?>
<feature id="tla.ipa.studio.feature" label="IPA Studio" version="0.1.0.qualifier">
  <includes id="tla.ipa.feature" version="0.0.0"/>
  <includes id="tla.ipa.runtime" version="0.0.0"/>
  <plugin id="tla.ipa.studio" version="0.0.0"/>
</feature>
