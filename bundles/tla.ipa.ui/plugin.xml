<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.startup"><startup class="tla.ipa.ui.startup.Startup"/></extension>

  <extension point="org.eclipse.ui.views">
    <category id="tla.ipa.ui" name="IPA for TLA+"/>
    <view id="tla.ipa.ui.modules" name="Modules" icon="icons/modules.png" category="tla.ipa.ui" class="tla.ipa.ui.modules.ModulesView"/>
    <view id="tla.ipa.ui.variables" name="Variables" icon="icons/interaction.png" category="tla.ipa.ui" class="tla.ipa.ui.variables.VariablesView"/>
    <view id="tla.ipa.ui.map" name="Interaction Map" icon="icons/map.png" category="tla.ipa.ui" class="tla.ipa.ui.map.MapView"/>
    <view id="tla.ipa.ui.status" name="Compositional Status" icon="icons/status.png" category="tla.ipa.ui" class="tla.ipa.ui.status.StatusView"/>
    <view id="tla.ipa.ui.trace" name="Trace" icon="icons/trace.png" category="tla.ipa.ui" class="tla.ipa.ui.trace.TraceView"/>
    <view id="tla.ipa.ui.learned" name="Learned Abstraction" icon="icons/abstraction.png" category="tla.ipa.ui" class="tla.ipa.ui.learned.LearnedView"/>
    <view id="tla.ipa.ui.manual" name="Manual" icon="icons/note.png" category="tla.ipa.ui" class="tla.ipa.ui.manual.ManualView"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="tla.ipa.ui" name="IPA for TLA+"/>
    <command id="tla.ipa.ui.check" name="Check" description="Checks all that the model asks"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.CheckCommands"/>
    <command id="tla.ipa.ui.checkSafety" name="Check Safety Only" description="Leaves out deadlock and liveness"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.CheckCommands"/>
    <command id="tla.ipa.ui.hunt" name="Hunt for a Bug" description="Looks for a deep failure until it is stopped"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.CheckCommands"/>
    <command id="tla.ipa.ui.stepByHand" name="Step by Hand" description="Takes the steps that you choose, from an initial state"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.trace.StepByHand"/>
    <command id="tla.ipa.ui.checkWith" name="Check with Options…" description="Asks what to check, and how"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.CheckCommands"/>
    <command id="tla.ipa.ui.checkModule" name="Check One Module…" description="Checks one module against its abstraction"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.CheckCommands"/>
    <command id="tla.ipa.ui.checkAbstractions" name="Check the Abstractions Alone" description="Checks the properties on the abstractions, without the modules"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.CheckCommands"/>
    <command id="tla.ipa.ui.checkAgain" name="Check Again" description="Repeats the last check"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.CheckCommands"/>
    <command id="tla.ipa.ui.recheckWithTlc" name="Recheck with TLC" description="Repeats the last check with TLC as the engine"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.CheckCommands"/>
    <command id="tla.ipa.ui.stop" name="Stop Check" description="Stops the running check or draft"
             categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.CheckCommands"/>
    <command id="tla.ipa.ui.declaration" name="Go to Definition" categoryId="tla.ipa.ui"/>
    <command id="tla.ipa.ui.open" name="Open Spec or Composition" categoryId="tla.ipa.ui" defaultHandler="tla.ipa.ui.commands.OpenHandler">
      <commandParameter id="file" name="File" optional="true"/>
    </command>
  </extension>
  <extension point="org.eclipse.ui.commandImages"><image commandId="tla.ipa.ui.check" icon="icons/check.png"/></extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="tla.ipa.ui.checkAgain" sequence="M2+F9" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="tla.ipa.ui.check" sequence="F9" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>

  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="tla.ipa.ui.input" namespace="tla.ipa.ui" properties="isSpec" type="org.eclipse.ui.IEditorInput" class="tla.ipa.ui.commands.InputTester"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="tla.ipa.ui.inSpec">
      <with variable="activeEditorInput"><test property="tla.ipa.ui.isSpec" forcePluginActivation="true"/></with>
    </definition>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=toolbox.tools.separator">
      <menu id="tla.ipa.ui.menu" label="Composition" mnemonic="C">
        <command commandId="tla.ipa.ui.check" mnemonic="C"/>
        <command commandId="tla.ipa.ui.checkSafety" mnemonic="f"/>
        <command commandId="tla.ipa.ui.hunt" mnemonic="B"/>
        <command commandId="tla.ipa.ui.stepByHand" mnemonic="H"/>
        <menu id="tla.ipa.ui.menu.more" label="More Checks" mnemonic="o">
          <command commandId="tla.ipa.ui.checkAgain" mnemonic="g"/>
          <command commandId="tla.ipa.ui.recheckWithTlc" mnemonic="T"/>
          <command commandId="tla.ipa.ui.checkModule" mnemonic="M"/>
          <command commandId="tla.ipa.ui.checkAbstractions" mnemonic="A"/>
          <command commandId="tla.ipa.ui.checkWith" mnemonic="w"/>
        </menu>
        <dynamic id="tla.ipa.ui.menu.entries" class="tla.ipa.ui.commands.MainMenu"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:toolbox.window.menu?after=toolbox.window.view.separator">
      <dynamic id="tla.ipa.ui.window.views" class="tla.ipa.ui.commands.ViewsMenu"/>
    </menuContribution>
    <menuContribution locationURI="popup:#TextEditorContext?after=additions">
      <command commandId="tla.ipa.ui.check">
        <visibleWhen><reference definitionId="tla.ipa.ui.inSpec"/></visibleWhen>
      </command>
      <dynamic id="tla.ipa.ui.editor.entries" class="tla.ipa.ui.editor.EditorMenu">
        <visibleWhen><reference definitionId="tla.ipa.ui.inSpec"/></visibleWhen>
      </dynamic>
    </menuContribution>
    <menuContribution locationURI="popup:toolbox.explorer.popup?after=additions">
      <command commandId="tla.ipa.ui.check">
        <visibleWhen>
          <with variable="activeMenuSelection">
            <count value="1"/>
            <iterate>
              <or>
                <instanceof value="org.lamport.tla.toolbox.spec.Spec"/>
                <instanceof value="org.lamport.tla.toolbox.spec.Module"/>
                <instanceof value="org.lamport.tla.toolbox.tool.tlc.model.Model"/>
              </or>
            </iterate>
          </with>
        </visibleWhen>
      </command>
    </menuContribution>
  </extension>

  <extension point="org.eclipse.core.resources.markers" id="problem" name="IPA Problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>
  <extension point="org.eclipse.core.resources.markers" id="action" name="Module of an Action">
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>
  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="tla.ipa.ui.action" markerType="tla.ipa.ui.action"/>
  </extension>
  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="tla.ipa.ui.action" label="Module of an action"
                   annotationImageProvider="tla.ipa.ui.editor.BadgeProvider"
                   verticalRulerPreferenceKey="tla.ipa.ui.action.ruler" verticalRulerPreferenceValue="true"
                   textPreferenceKey="tla.ipa.ui.action.text" textPreferenceValue="false"
                   overviewRulerPreferenceKey="tla.ipa.ui.action.overview" overviewRulerPreferenceValue="false"
                   colorPreferenceKey="tla.ipa.ui.action.colour" colorPreferenceValue="127,138,150"
                   presentationLayer="2" contributesToHeader="false" includeOnPreferencePage="false"/>
  </extension>

  <extension point="org.eclipse.core.runtime.preferences"><initializer class="tla.ipa.ui.preferences.Preferences"/></extension>
  <extension point="org.eclipse.ui.preferencePages">
    <page id="tla.ipa.ui.preferences" name="Compositional Checking" class="tla.ipa.ui.preferences.CheckingPage"/>
    <page id="tla.ipa.ui.preferences.colours" name="Colours" category="tla.ipa.ui.preferences" class="tla.ipa.ui.preferences.ColoursPage"/>
  </extension>
</plugin>
