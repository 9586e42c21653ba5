package tla.ipa.core.internal.assist.editing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.assist.draft.DraftText;
import tla.ipa.core.internal.input.model.Models;
import tla.ipa.core.internal.input.source.Endings;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.spec.ModelNeeds;

/** The first text of a new spec, and of a new model. */
public final class Templates {
  private static final String SPEC =
      String.join(
          "\n",
          "EXTENDS Naturals",
          "",
          "CONSTANT Limit",
          "VARIABLE count",
          "",
          "Init == count = 0",
          "",
          "Step == count < Limit /\\ count' = count + 1",
          "",
          "Reset == count = Limit /\\ count' = 0",
          "",
          "Next == Step \\/ Reset",
          "",
          "TypeOK == count \\in 0..Limit");

  private Templates() {}

  public static FileChange spec(Path file) {
    String name = TlaSources.moduleName(file);
    if (!TlaText.isIdentifier(name) || !Endings.has(file, ".tla")) {
      throw new InputException(
          null,
          "A spec's file is named with ASCII letters, digits and underscores, and ends in .tla.");
    }
    String header = DraftText.header(name);
    return FileChange.of(
        "New Spec", file, "", header + "\n" + SPEC + "\n" + "=".repeat(header.length()) + "\n");
  }

  public static FileChange model(SourceText spec, ModelNeeds needs) {
    List<String> lines = new ArrayList<>(needs.behaviour());
    if (lines.isEmpty()) {
      lines.addAll(
          List.of(
              "\\* Name the initial predicate and the next-state action.",
              "\\* INIT Init",
              "\\* NEXT Next"));
    }
    if (!needs.constants().isEmpty()) {
      lines.addAll(
          List.of(
              "",
              "\\* The values are guesses. A name that stands for itself is a model value.",
              "CONSTANTS"));
      Set<String> prefixes = new HashSet<>();
      needs.constants().forEach(name -> lines.add("  " + assignment(name, needs.code(), prefixes)));
    }
    if (!needs.invariants().isEmpty()) {
      lines.addAll(
          List.of("", "\\* Remove those that are not meant to hold in every state.", "INVARIANTS"));
      needs.invariants().forEach(name -> lines.add("  " + name));
    }
    if (!needs.properties().isEmpty()) {
      lines.addAll(
          List.of(
              "", "\\* Remove those that are not meant to hold in every behaviour.", "PROPERTIES"));
      needs.properties().forEach(name -> lines.add("  " + name));
    }
    return FileChange.of("New Model", unusedFile(spec.file()), "", String.join("\n", lines) + "\n");
  }

  /** Goes by how the spec uses the constant. */
  private static String assignment(String name, String code, Set<String> prefixes) {
    Predicate<String> isUsed =
        form ->
            Pattern.compile(form.replace("C", "(?<![\\w.])" + name + "\\b")).matcher(code).find();
    if (isUsed.test("C(?:[\\[(]|\\.\\w)|DOMAIN\\s+C")) {
      return "\\* "
          + name
          + " <- Name  \\* Define its value in a module, and name that definition here.";
    } else if (isUsed.test("C\\s*\\\\in\\s+BOOLEAN|IF\\s+C\\s+THEN|~\\s*C")) {
      return name + " = TRUE";
    } else if (isUsed.test(
        "C\\s*\\\\in\\s+(?:Nat|Int)|(?:\\.\\.|[^<|-][<>]=?|[+*%]|\\\\[lg]eq)\\s*C|C\\s*(?:[+*%]|-\\s*\\w|\\.\\.|>[^>]|<[^-<])")) {
      return name + " = 2";
    } else if (!isUsed.test(
        "(?:\\\\(?:in|notin|subseteq|cup|union|X)|SUBSET|ardinality\\()\\s*C|C\\s*(?:->|\\\\\\s)")) {
      return name + " = " + name;
    }
    String prefix = name.substring(0, 1).toLowerCase(Locale.ROOT);
    while (Pattern.compile("\\b" + prefix + "[12]\\s*==").matcher(code).find()
        || !prefixes.add(prefix)) {
      prefix += prefix.charAt(0);
    }
    return name + " = {" + prefix + "1, " + prefix + "2}";
  }

  private static Path unusedFile(Path spec) {
    Path file = Models.defaultOf(spec);
    for (int i = 2; Files.exists(file); i++) {
      file = spec.resolveSibling(TlaSources.moduleName(spec) + "-" + i + ".cfg");
    }
    return file;
  }
}
