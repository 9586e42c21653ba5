<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="tla.ipa.studio.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="tla.ipa.studio.application" name="IPA Studio">
      <property name="appName" value="IPA Studio"/>
      <property name="windowImages" value="icons/studio-16.png,icons/studio-32.png,icons/studio-128.png"/>
      <property name="preferenceCustomization" value="preferences.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="tla.ipa.studio.perspective" name="Composition" class="tla.ipa.studio.Perspective"/>
  </extension>
  <!-- As text, a file's byte-order mark decides its encoding. -->
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="text" name="TLA+ Spec, Model or Composition" base-type="org.eclipse.core.runtime.text" file-extensions="tla,cfg,toml"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="tla.ipa.studio.editor" name="TLA+ Editor" icon="icons/file.png" default="true" extensions="tla,cfg,toml"
            class="tla.ipa.studio.TlaEditor" contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
      <contentTypeBinding contentTypeId="tla.ipa.studio.text"/>
    </editor>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="tla.ipa.studio.files" name="Files" icon="icons/file.png" class="tla.ipa.studio.FilesView"/>
    <view id="tla.ipa.studio.outline" name="Outline" icon="icons/file.png" class="tla.ipa.studio.OutlineView"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="tla.ipa.studio.comment" name="Toggle Comment"/>
    <command id="tla.ipa.studio.translate" name="Translate PlusCal"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="tla.ipa.ui.declaration" sequence="F3" contextId="org.eclipse.ui.textEditorScope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="tla.ipa.studio.comment" sequence="M1+/" contextId="org.eclipse.ui.textEditorScope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="tla.ipa.studio.translate" sequence="M1+T" contextId="org.eclipse.ui.textEditorScope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="tla.ipa.ui.open" sequence="M1+O" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
</plugin>
