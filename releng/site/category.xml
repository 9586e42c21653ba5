<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="tla.ipa.feature"><category name="tla.ipa"/></feature>
  <category-def name="tla.ipa" label="IPA for TLA+"/>
</site>
