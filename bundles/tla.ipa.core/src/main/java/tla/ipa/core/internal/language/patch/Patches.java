package tla.ipa.core.internal.language.patch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import tla.ipa.core.internal.input.source.TlaText;
import tlc2.TLCGlobals;

/** Mends the TLC of this JVM, before any of it runs. */
public final class Patches {
  private static final String PACKAGE = "tla/ipa/core/internal/language/patch/";
  private static final String LAZY = PACKAGE + "LazyFunctions";
  private static final String TRACES = PACKAGE + "TraceStates";
  private static final String LAMBDA = "tlc2/value/impl/FcnLambdaValue";
  private static final String VALUE = "Ltlc2/value/impl/Value;";
  private static final String EXCEPTS = "[Ltlc2/value/impl/ValueExcept;";
  private static final String STATE = "Ltlc2/tool/TLCState;";
  private static final String STEP = STATE + ")Ltlc2/tool/TLCStateInfo;";
  private static boolean applied;

  private Patches() {}

  public static synchronized void apply() throws IOException, ReflectiveOperationException {
    if (applied) {
      return;
    }
    applied = true;
    List<Patch> patches = new ArrayList<>(wideStrings());
    Patch tool = new Patch("tlc2/tool/impl/Tool", "OpDefEvaluator");
    Patch functions = lazyFunctions();
    // TLC's own repair made this field private.
    if (functions.hasPublicField("excepts")) {
      patches.add(functions);
      List.of("getInitStates", "getNextStates", "enabled")
          .forEach(method -> tool.edit(method, Patches::respectExcepts));
    }
    if (isVersion17()) {
      tool.intercept(
              "getState(J)", TRACES, "initial", "(Ltlc2/tool/ITool;J)Ltlc2/tool/TLCStateInfo;")
          .intercept("getState(J" + STEP, TRACES, "next", "(Ltlc2/tool/ITool;J" + STEP)
          .intercept(
              "getState(" + STATE + STEP, TRACES, "last", "(Ltlc2/tool/ITool;" + STATE + STEP);
      tool.intercept(
          "evalApplImpl(",
          PACKAGE + "Levels",
          "of",
          "(Ltlc2/tool/ITool;Ltla2sany/semantic/OpApplNode;Ltlc2/util/Context;"
              + STATE
              + STATE
              + "I)"
              + VALUE);
      patches.add(randomConstants());
      patches.add(backticks());
      patches.addAll(typedValues());
      patches.addAll(withoutMonitoring());
      WideStrings.letSanyRead();
    }
    patches.add(tool);
    // Up to 1.7, its superclass opens a port on every address, though nothing is distributed.
    patches.add(new Patch("tlc2/tool/fp/FPSet", "FPSetConfiguration").withoutSuperclass());
    for (Patch patch : patches) {
      patch.apply();
    }
  }

  /** The embedded TLC and the stable Toolbox's, which differ in next to nothing. */
  private static boolean isVersion17() {
    try {
      // Builds of the main line have had the same numbers, but no real date.
      Object version = TLCGlobals.class.getField("versionOfTLC").get(null);
      return version.toString().matches("Version 2\\.1[89] of \\d+ \\w+ 20\\d\\d");
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  private static Patch lazyFunctions() {
    String self = "(L" + LAMBDA + ";";
    return new Patch(LAMBDA, "ValueEnumeration")
        .intercept("toFcnRcd()", LAZY, "toTable", self + ")" + VALUE)
        .intercept("toTuple()", LAZY, "toTuple", self + ")" + VALUE)
        .intercept("takeExcept(" + EXCEPTS, LAZY, "takeAll", "(" + VALUE + EXCEPTS + ")" + VALUE)
        .replace(
            "hasRcd()",
            code -> {
              code.visitVarInsn(Opcodes.ALOAD, 0);
              callIsBareFormula(code);
              code.visitInsn(Opcodes.ICONST_1);
              code.visitInsn(Opcodes.IXOR);
              code.visitInsn(Opcodes.IRETURN);
            })
        // Under a VIEW, a function can reach the disk queue before anything has listed it.
        .prepend(
            "write(",
            code -> {
              code.visitVarInsn(Opcodes.ALOAD, 0);
              code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, LAMBDA, "toFcnRcd", "()" + VALUE, false);
              code.visitInsn(Opcodes.POP);
            });
  }

  /** Where {@code f[x]} is a conjunct, TLC steps into the body of f, past any EXCEPT. */
  private static MethodVisitor respectExcepts(MethodVisitor code) {
    return new MethodVisitor(Opcodes.ASM9, code) {
      @Override
      public void visitTypeInsn(int op, String type) {
        if (op == Opcodes.INSTANCEOF && type.equals(LAMBDA)) {
          callIsBareFormula(code);
        } else {
          super.visitTypeInsn(op, type);
        }
      }
    };
  }

  private static void callIsBareFormula(MethodVisitor code) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, LAZY, "isBareFormula", "(Ljava/lang/Object;)Z", false);
  }

  private static List<Patch> typedValues() {
    List<Patch> patches = new ArrayList<>();
    for (String kind : List.of("ModelValue", "IntValue", "StringValue", "BoolValue")) {
      patches.add(
          new Patch("tlc2/value/impl/" + kind, "ValueEnumeration")
              .prepend("compareTo(", code -> callTypedValues(code, "beforeOrder")));
    }
    patches.get(0).prepend("equals(", code -> callTypedValues(code, "beforeEquality"));
    return patches;
  }

  private static void callTypedValues(MethodVisitor code, String method) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitVarInsn(Opcodes.ALOAD, 1);
    String type = "(Ljava/lang/Object;Ljava/lang/Object;)V";
    code.visitMethodInsn(Opcodes.INVOKESTATIC, PACKAGE + "TypedValues", method, type, false);
  }

  /** A string gets back the backticks for which the parser was given a stand-in. */
  private static Patch backticks() {
    return new Patch("tla2sany/semantic/StringNode", "ASTConstants")
        .edit(
            "<init>",
            code ->
                new MethodVisitor(Opcodes.ASM9, code) {
                  @Override
                  public void visitMethodInsn(
                      int op, String owner, String name, String type, boolean i) {
                    super.visitMethodInsn(op, owner, name, type, i);
                    if (name.equals("substring")) {
                      code.visitLdcInsn((int) TlaText.BACKTICK);
                      code.visitLdcInsn((int) '`');
                      code.visitMethodInsn(
                          Opcodes.INVOKEVIRTUAL, owner, "replace", "(CC)Ljava/lang/String;", false);
                    }
                  }
                });
  }

  private static Patch randomConstants() {
    return new Patch("tlc2/tool/impl/WorkerValue", "OpDefEvaluator")
        .prepend("demux(", code -> callRandomConstants(code, "beforeDefinition"))
        .edit(
            "demux(",
            code ->
                new MethodVisitor(Opcodes.ASM9, code) {
                  @Override
                  public void visitMethodInsn(
                      int op, String owner, String name, String type, boolean i) {
                    if (name.equals("eval")) {
                      callRandomConstants(code, "beforeEvaluation");
                    }
                    super.visitMethodInsn(op, owner, name, type, i);
                  }
                });
  }

  private static void callRandomConstants(MethodVisitor code, String method) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, PACKAGE + "RandomConstants", method, "()V", false);
  }

  private static List<Patch> wideStrings() {
    Patch fingerprints =
        new Patch("tlc2/util/FP64", "LongVec")
            .prepend(
                "Extend(JLjava/lang/String;)",
                code -> {
                  code.visitVarInsn(Opcodes.ALOAD, 2);
                  callWideStrings(code, "encode");
                  code.visitVarInsn(Opcodes.ASTORE, 2);
                });
    Patch disk =
        new Patch("util/UniqueString", "IDataInputStream")
            .edit("write(", Patches::encodeOnDisk)
            .edit("read(", Patches::encodeOnDisk);
    return List.of(fingerprints, disk);
  }

  private static MethodVisitor encodeOnDisk(MethodVisitor code) {
    return new MethodVisitor(Opcodes.ASM9, code) {
      @Override
      public void visitMethodInsn(int op, String owner, String name, String type, boolean i) {
        if (name.equals("length") || name.equals("writeString")) {
          callWideStrings(code, "encode");
        }
        super.visitMethodInsn(op, owner, name, type, i);
        if (name.equals("readString")) {
          callWideStrings(code, "decode");
        }
      }
    };
  }

  private static void callWideStrings(MethodVisitor code, String method) {
    String type = "(Ljava/lang/String;)Ljava/lang/String;";
    code.visitMethodInsn(Opcodes.INVOKESTATIC, PACKAGE + "WideStrings", method, type, false);
  }

  private static Patch unregistered(Patch bean) {
    return bean.overrideWithTrue("registerMBean", "(Ljava/lang/String;)Z")
        .overrideWithTrue("unregister", "()Z");
  }

  /** JMX and the flight recorder take much of a small run's time, and neither is used. */
  private static List<Patch> withoutMonitoring() {
    return List.of(
        unregistered(new Patch("tlc2/tool/management/ModelCheckerMXWrapper", "TLCStandardMBean")),
        unregistered(new Patch("tlc2/tool/fp/management/DiskFPSetMXWrapper", "DiskFPSetMXBean")),
        new Patch("util/TLAFlightRecorder", "IDataInputStream")
            .skip("progress(")
            .replace(
                "message(",
                code -> {
                  code.visitVarInsn(Opcodes.ALOAD, 0);
                  code.visitInsn(Opcodes.ARETURN);
                }));
  }
}
