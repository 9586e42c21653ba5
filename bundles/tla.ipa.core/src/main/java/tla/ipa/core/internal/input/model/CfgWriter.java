package tla.ipa.core.internal.input.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes a model as a .cfg file for the embedded TLC. */
public final class CfgWriter {
  private CfgWriter() {}

  /** Model values and strings come in the order in which they were read. */
  public static String write(Model model) {
    StringBuilder cfg = new StringBuilder();
    if (!model.assignments().isEmpty()) {
      cfg.append("CONSTANTS\n");
      model.assignments().forEach(each -> cfg.append("  ").append(assignment(each)).append('\n'));
    }
    section(cfg, "SPECIFICATION", model.specification());
    section(cfg, "INIT", model.init());
    section(cfg, "NEXT", model.next());
    section(cfg, "INVARIANT", model.invariants());
    section(cfg, "PROPERTY", model.properties());
    section(cfg, "CONSTRAINT", model.constraints());
    section(cfg, "ACTION_CONSTRAINT", model.actionConstraints());
    section(cfg, "SYMMETRY", model.symmetry());
    section(cfg, "VIEW", model.view());
    return cfg + "CHECK_DEADLOCK " + (model.checkDeadlock() ? "TRUE" : "FALSE") + "\n";
  }

  /** A value as a .cfg file has it. */
  public static String value(ModelValue value) {
    switch (value.kind()) {
      case SET:
        return "{" + values(value.elements()) + "}";
      case STRING:
        return "\"" + value.text() + "\"";
      default:
        return value.text();
    }
  }

  private static String values(List<ModelValue> values) {
    return values.stream().map(CfgWriter::value).collect(Collectors.joining(", "));
  }

  private static String assignment(Assignment assignment) {
    String module = assignment.module().map(name -> "[" + name + "] ").orElse("");
    return assignment.name().text()
        + (assignment.arguments().isEmpty() ? "" : "(" + values(assignment.arguments()) + ")")
        + assignment.value().map(value -> " = " + module + value(value)).orElse("")
        + assignment.definition().map(name -> " <- " + module + name.text()).orElse("");
  }

  private static void section(StringBuilder cfg, String keyword, Optional<Name> name) {
    name.ifPresent(present -> section(cfg, keyword, List.of(present)));
  }

  private static void section(StringBuilder cfg, String keyword, List<Name> names) {
    names.forEach(name -> cfg.append(keyword).append(' ').append(name.text()).append('\n'));
  }
}
