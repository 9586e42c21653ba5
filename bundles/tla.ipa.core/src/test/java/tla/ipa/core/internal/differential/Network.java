package tla.ipa.core.internal.differential;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The variable net: a set of tagged records or tuples, or a bag of records. */
final class Network {
  /** How messages are kept. */
  enum Form {
    RECORDS,
    TUPLES,
    BAG
  }

  final Form form;

  /** The module that receives each tag. */
  final Map<String, String> receivers = new LinkedHashMap<>();

  /** The tags whose messages carry a process. The others carry 0 or 1. */
  final Set<String> carryingProcess = new HashSet<>();

  Network(Form form) {
    this.form = form;
  }

  static String slice(String tag) {
    return "net[" + tag + "]";
  }

  List<String> tags() {
    return List.copyOf(receivers.keySet());
  }

  String loads(String tag) {
    return carryingProcess.contains(tag) ? "(P \\cup {Nil})" : "0..1";
  }

  String message(String tag, String load) {
    return Term.of(
            form == Form.TUPLES ? "<<\"$1\", $2>>" : "[type |-> \"$1\", $3 |-> $2]",
            tag,
            load,
            field(tag))
        .text;
  }

  String load(String message, String tag) {
    return message + (form == Form.TUPLES ? "[2]" : "." + field(tag));
  }

  String tagOf(String message) {
    return message + (form == Form.TUPLES ? "[1]" : ".type");
  }

  String messages() {
    return form == Form.BAG ? "DOMAIN net" : "net";
  }

  /** The test that one of the {@link #messages} is in flight and has the tag. */
  Term holds(String message, String tag) {
    return Term.of(
            form == Form.BAG ? "$1 = \"$2\" /\\ net[$3] > 0" : "$1 = \"$2\"",
            tagOf(message),
            tag,
            message)
        .reading(slice(tag));
  }

  /** A template for {@link Change}. */
  String adding(String message) {
    return form == Form.BAG ? "With(" + message + ", $1)" : "($1 \\cup {" + message + "})";
  }

  String removing(String message) {
    return form == Form.BAG ? "Without(" + message + ", $1)" : "($1 \\ {" + message + "})";
  }

  private String field(String tag) {
    return carryingProcess.contains(tag) ? "from" : "load";
  }
}
