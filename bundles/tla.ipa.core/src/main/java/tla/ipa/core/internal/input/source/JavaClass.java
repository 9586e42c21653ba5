package tla.ipa.core.internal.input.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What a class offers TLC in place of definitions. It is read as bytes, and never loaded. */
public final class JavaClass {
  /** TLC's own classes make these method names stand for symbols, in every class. */
  private static final Map<String, String> SYMBOLS =
      Stream.of(
              ("Plus + Minus - Times * LT < LE \\leq GT > GEQ \\geq DotDot .. Neg -. Divide \\div"
                      + " Mod % Expt ^ Concat \\o MakeFcn :> CombineFcn @@ BagCup \\oplus"
                      + " BagDiff \\ominus SqSubseteq \\sqsubseteq")
                  .split(" (?=[A-Z])"))
          .map(pair -> pair.split(" ", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  private final String name;
  private final boolean partOfTlc;
  private final Map<String, Set<Integer>> arities = new HashMap<>();
  private final Set<String> registered = new HashSet<>();
  private final Set<List<String>> annotated = new HashSet<>();

  /**
   * Reads a class file.
   *
   * @throws InputException if the bytes are not one
   */
  JavaClass(Path file, byte[] bytes, boolean partOfTlc) {
    this.partOfTlc = partOfTlc;
    try {
      ClassReader reader = new ClassReader(bytes);
      name = reader.getClassName();
      reader.accept(new Methods(), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    } catch (RuntimeException e) {
      throw SourceText.errorIn(file, "A Java class here cannot be read. Compile it again.");
    }
  }

  /** With slashes, as in {@code tlc2/module/Bags}. */
  public String name() {
    return name;
  }

  public boolean isPartOfTlc() {
    return partOfTlc;
  }

  /** Whether it has a method for the operator, if TLC takes it for the class of its module. */
  public boolean hasMethodFor(String operator, int arity) {
    Set<Integer> offered = arities.getOrDefault(operator, Set.of());
    return partOfTlc
        ? !offered.isEmpty()
        : offered.contains(arity) || registered.contains(operator);
  }

  public boolean hasAnnotationFor(String module, String operator) {
    return annotated.contains(List.of(module, operator));
  }

  private final class Methods extends ClassVisitor {
    Methods() {
      super(Opcodes.ASM9);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String method,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      if ((access & Opcodes.ACC_PUBLIC) != 0 && (access & Opcodes.ACC_STATIC) != 0) {
        for (String operator : List.of(method, SYMBOLS.getOrDefault(method, method))) {
          arities
              .computeIfAbsent(operator, same -> new HashSet<>())
              .add(Type.getArgumentCount(descriptor));
        }
      }
      return new Method();
    }
  }

  private final class Method extends MethodVisitor {
    private final List<String> strings = new ArrayList<>();

    Method() {
      super(Opcodes.ASM9);
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
      return descriptor.startsWith("Ltlc2/overrides/") ? new Annotation() : null;
    }

    @Override
    public void visitLdcInsn(Object constant) {
      strings.add(constant.toString());
    }

    /** A class can register one of its methods under any name, such as that of a symbol. */
    @Override
    public void visitMethodInsn(
        int opcode, String owner, String method, String descriptor, boolean ofInterface) {
      if (owner.endsWith("/TLARegistry")) {
        registered.addAll(strings);
      }
    }
  }

  private final class Annotation extends AnnotationVisitor {
    private String module = "";
    private String operator = "";

    Annotation() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visit(String element, Object value) {
      if (element.equals("module")) {
        module = value.toString();
      } else if (element.equals("identifier") || element.equals("definition")) {
        operator = value.toString();
      }
    }

    @Override
    public void visitEnd() {
      annotated.add(List.of(module, operator));
    }
  }
}
