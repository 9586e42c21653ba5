package tla.ipa.ui.map;

import java.util.Optional;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Variable;

/** What a module does with a variable that crosses between modules. */
enum Access {
  WRITES,
  READS,
  BOTH,
  FOREIGN_WRITE;

  static Optional<Access> of(ModuleSummary module, Variable variable) {
    String name = variable.name();
    if (variable.kind() != Variable.Kind.INTERACTION) {
      return Optional.of(FOREIGN_WRITE).filter(it -> module.foreignWrites().contains(name));
    }
    boolean reads = module.reads().contains(name);
    return module.writes().contains(name)
        ? Optional.of(reads ? BOTH : WRITES)
        : Optional.of(READS).filter(it -> reads);
  }
}
