<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.lamport.tla.toolbox.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.lamport.tla.toolbox.application" name="Toolbox stand-in"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.lamport.tla.toolbox.ui.perspective.specLoaded" name="Spec" class="org.lamport.tla.toolbox.SpecLoadedPerspective"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="toolbox.view.ToolboxExplorer" name="Spec Explorer" class="org.lamport.tla.toolbox.ToolboxExplorer"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.lamport.tla.toolbox.editor.basic.TLAEditorAndPDFViewer" name="TLA+ Module Editor"
            class="org.lamport.tla.toolbox.editor.basic.TLAEditorAndPDFViewer"/>
    <editor id="org.lamport.tla.toolbox.tool.tlc.ui.editor.ModelEditor" name="Model" extensions="launch"
            class="org.lamport.tla.toolbox.tool.tlc.ui.editor.ModelEditor"/>
  </extension>
  <!-- F3 knows only the modules that the Toolbox has parsed. Here those are none. -->
  <extension point="org.eclipse.ui.commands">
    <command id="org.lamport.tla.toolbox.tla.editor.hyperlinking.OpenDeclaration" name="Goto Declaration"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.lamport.tla.toolbox.tla.editor.hyperlinking.OpenDeclaration" sequence="F3"
         contextId="org.eclipse.ui.textEditorScope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
</plugin>
