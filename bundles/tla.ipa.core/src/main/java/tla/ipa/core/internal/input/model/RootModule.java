package tla.ipa.core.internal.input.model;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.MappedText;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.source.TlaText;

/** Builds the module that extends a spec with what a .cfg file cannot say. */
final class RootModule {
  private final SourceText model;
  private final String name;
  private final MappedText.Builder text;
  private final Map<String, Integer> counts = new HashMap<>();

  RootModule(SourceText model, Path spec, String standardModule) {
    String extended = TlaSources.moduleName(spec);
    if (!TlaText.isIdentifier(extended)) {
      throw SourceText.errorIn(spec, "\"" + extended + "\" cannot be the name of a TLA+ module.");
    }
    this.model = model;
    this.name = "ModelOf_" + extended;
    this.text = new MappedText.Builder(model, 0);
    text.add("---- MODULE " + name + " ----\n", 0, 0);
    text.add("EXTENDS " + extended + ", " + standardModule + "\n", 0, 0);
  }

  Name fresh(String kind, Position origin) {
    return ImmutableName.of("model_" + kind + "_" + counts.merge(kind, 1, Integer::sum), origin);
  }

  void declare(Name constant) {
    text.add("CONSTANT " + constant.text() + "\n", constant.position());
  }

  Name define(String kind, String body, Position origin) {
    return define(kind, List.of(), new MappedText.Builder(model, 0).add(body, origin).build());
  }

  /** The body starts on a line of its own, which keeps its bullets aligned. */
  Name define(String kind, List<String> parameters, MappedText body) {
    Name defined = fresh(kind, body.position());
    String list = parameters.isEmpty() ? "" : "(" + String.join(", ", parameters) + ")";
    text.add(defined.text() + list + " ==\n", defined.position());
    add(body);
    return defined;
  }

  void print(Name definition) {
    text.add("ASSUME PrintT(" + definition.text() + ")\n", definition.position());
  }

  void add(MappedText definitions) {
    int end = definitions.text().length();
    text.add(definitions).add("\n----\n", definitions.position(end, end));
  }

  TlaSource build() {
    int end = model.text().length();
    return TlaSources.of(name, text.add("====\n", end, end).build());
  }
}
