package tla.ipa.core.internal.language.spec;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.source.JavaClass;
import tla.ipa.core.internal.input.source.ModuleFinder;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;

/**
 * Finds the definitions that TLC does not evaluate as they are written. Like TLC, it attaches Java
 * code to a definition's body, where every INSTANCE of the definition finds it.
 */
final class JavaOverrides {
  private final ModuleStage stage;
  private final Map<SemanticNode, JavaClass> byBody = new IdentityHashMap<>();
  private final Set<ModuleNode> standard = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> overriddenModules = new HashSet<>();

  JavaOverrides(ModuleStage stage, ModuleFinder finder, ModuleNode root, List<ModuleNode> modules) {
    this.stage = stage;
    for (ModuleNode module : modules) {
      String name = module.getName().toString();
      if (stage.isStandardModule(name)) {
        standard.add(module);
      }
      if (name.equals(Builtins.LISTS) && stage.isBundled(name)) {
        standard.add(module);
      }
      finder.classOf(name).ifPresent(code -> attachClass(code, module, root));
    }
    for (ModuleNode module : modules) {
      finder.annotatedClasses().forEach(code -> attachAnnotated(code, module));
    }
  }

  /** A user's class counts only for the definitions that the root module has from its module. */
  private void attachClass(JavaClass code, ModuleNode module, ModuleNode root) {
    Set<String> inRoot =
        Stream.of(root.getOpDefs())
            .filter(node -> node.getOriginallyDefinedInModuleNode() == module)
            .map(node -> node.getName().toString())
            .collect(Collectors.toSet());
    for (OpDefNode node : module.getOpDefs()) {
      String name = node.getName().toString();
      if (code.hasMethodFor(name, node.getArity())
          && (code.isPartOfTlc() || inRoot.contains(name))) {
        attach(code, node);
      }
    }
    // A newer TLC reads the annotations of a module's own class too.
    attachAnnotated(code, module);
  }

  private void attachAnnotated(JavaClass code, ModuleNode module) {
    for (OpDefNode node : module.getOpDefs()) {
      if (code.hasAnnotationFor(module.getName().toString(), node.getName().toString())) {
        attach(code, node);
      }
    }
  }

  private void attach(JavaClass code, OpDefNode node) {
    OpDefNode source = Translator.original(node);
    if (source.getBody() != null) {
      byBody.put(source.getBody(), code);
      overriddenModules.add(moduleOf(source));
    }
  }

  /** Whether a module that is not TLC's own has an operator with Java code. */
  boolean isLibrary(String module) {
    return overriddenModules.contains(module) && !Builtins.MODULES.containsKey(module);
  }

  boolean replaces(OpDefNode node) {
    OpDefNode source = Translator.original(node);
    ModuleNode module = source.getOriginallyDefinedInModuleNode();
    return module != null && (byBody.containsKey(source.getBody()) || isStandard(module));
  }

  /**
   * The name of the builtin that stands for a definition, or null if its TLA+ text counts.
   *
   * @throws UnsupportedSpecException if a generated model could not reach the same code
   */
  @Nullable String builtinName(OpDefNode node) {
    if (!replaces(node)) {
      return null;
    }
    OpDefNode source = Translator.original(node);
    ModuleNode module = source.getOriginallyDefinedInModuleNode();
    JavaClass code = byBody.get(source.getBody());
    String moduleName = moduleOf(source);
    String name = source.getName().toString();
    if (Builtins.MODULES.containsKey(moduleName)) {
      if (code != null && !(code.isPartOfTlc() && isStandardName(module, name))) {
        throw unsupported(source, "is not the operator of the standard module");
      }
      return name;
    }
    if (module.getConstantDecls().length + module.getVariableDecls().length > 0) {
      throw unsupported(source, "its module depends on the model");
    }
    if (code != null
        && Builtins.isPureLibrary(moduleName)
        && (source.isLocal() || !code.name().equals("tlc2/overrides/" + moduleName))) {
      throw unsupported(source, "is not an operator that the community modules export");
    }
    return moduleName + "!" + name;
  }

  /** Of the standard modules, only RealTime is read as it is written. */
  private boolean isStandard(ModuleNode module) {
    String name = module.getName().toString();
    return standard.contains(module)
        && (Builtins.MODULES.containsKey(name)
            || name.equals("Toolbox")
            || name.equals(Builtins.LISTS));
  }

  private boolean isStandardName(ModuleNode module, String name) {
    return standard.contains(module)
        || !Character.isLetter(name.charAt(0))
        || Builtins.MODULES.getOrDefault(module.getName().toString(), Set.of()).contains(name);
  }

  private static String moduleOf(OpDefNode source) {
    ModuleNode module = source.getOriginallyDefinedInModuleNode();
    return module == null ? "" : module.getName().toString();
  }

  private UnsupportedSpecException unsupported(OpDefNode source, String cause) {
    return new UnsupportedSpecException(
        stage.position(source.getLocation()),
        moduleOf(source) + "!" + source.getName() + " has a Java override, and " + cause);
  }
}
