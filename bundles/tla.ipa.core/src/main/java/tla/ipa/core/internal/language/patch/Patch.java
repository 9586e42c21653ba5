package tla.ipa.core.internal.language.patch;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Changes to one of TLC's classes, made before the JVM loads it. */
final class Patch {
  private static final String OBJECT = "java/lang/Object";

  private final String name;
  private final String neighbour;
  private final List<BiFunction<String, MethodVisitor, MethodVisitor>> edits = new ArrayList<>();
  private final Map<String, String> overrides = new HashMap<>();
  private boolean keepsSuperclass = true;

  /** The neighbour is the simple name of another class of that package. */
  Patch(String name, String neighbour) {
    this.name = name;
    this.neighbour = name.substring(0, name.lastIndexOf('/') + 1) + neighbour;
  }

  /**
   * Lets a hook answer in place of a method; null from it runs the method. The hook is static, and
   * takes the object and then the arguments.
   */
  Patch intercept(String method, String hookClass, String hook, String hookDescriptor) {
    return edit(
        method,
        code ->
            new MethodVisitor(Opcodes.ASM9, code) {
              @Override
              public void visitCode() {
                super.visitCode();
                int slot = 0;
                for (Type argument : Type.getArgumentTypes(hookDescriptor)) {
                  code.visitVarInsn(argument.getOpcode(Opcodes.ILOAD), slot);
                  slot += argument.getSize();
                }
                code.visitMethodInsn(Opcodes.INVOKESTATIC, hookClass, hook, hookDescriptor, false);
                Label original = new Label();
                code.visitInsn(Opcodes.DUP);
                code.visitJumpInsn(Opcodes.IFNULL, original);
                code.visitInsn(Opcodes.ARETURN);
                code.visitLabel(original);
                Object[] stack = {Type.getReturnType(hookDescriptor).getInternalName()};
                code.visitFrame(Opcodes.F_SAME1, 0, null, 1, stack);
                code.visitInsn(Opcodes.POP);
              }
            });
  }

  /** Runs straight-line code before a method's own. */
  Patch prepend(String method, Consumer<MethodVisitor> prologue) {
    return edit(
        method,
        code ->
            new MethodVisitor(Opcodes.ASM9, code) {
              @Override
              public void visitCode() {
                super.visitCode();
                prologue.accept(code);
              }
            });
  }

  /** Replaces a method's body with straight-line code. */
  Patch replace(String method, Consumer<MethodVisitor> body) {
    return edit(
        method,
        code ->
            new MethodVisitor(Opcodes.ASM9) {
              @Override
              public void visitEnd() {
                code.visitCode();
                body.accept(code);
                code.visitMaxs(0, 0);
                code.visitEnd();
              }
            });
  }

  /** Overrides an inherited method with one that only returns true. */
  Patch overrideWithTrue(String method, String descriptor) {
    overrides.put(method, descriptor);
    return this;
  }

  /** Makes a void method do nothing. */
  Patch skip(String method) {
    return replace(method, code -> code.visitInsn(Opcodes.RETURN));
  }

  /** Edits the methods whose name and descriptor together start with this text. */
  Patch edit(String method, UnaryOperator<MethodVisitor> edit) {
    edits.add((signature, code) -> signature.startsWith(method) ? edit.apply(code) : code);
    return this;
  }

  /** Makes the class extend Object. The constructor that it called must take no arguments. */
  Patch withoutSuperclass() throws IOException, ClassNotFoundException {
    String superclass = read().getSuperName();
    keepsSuperclass = false;
    return edit(
        "<init>",
        code ->
            new MethodVisitor(Opcodes.ASM9, code) {
              @Override
              public void visitMethodInsn(
                  int op, String owner, String method, String type, boolean i) {
                boolean isSuper = method.equals("<init>") && owner.equals(superclass);
                super.visitMethodInsn(op, isSuper ? OBJECT : owner, method, type, i);
              }
            });
  }

  /** Defines the changed class. This fails if the original has been loaded. */
  void apply() throws IOException, ReflectiveOperationException {
    ClassReader reader = read();
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    reader.accept(new Editor(writer), 0);
    Class<?> host = Class.forName(neighbour.replace('/', '.'), false, Patch.class.getClassLoader());
    MethodHandles.privateLookupIn(host, MethodHandles.lookup()).defineClass(writer.toByteArray());
  }

  /** Looks at the class without loading it. */
  boolean hasPublicField(String field) throws IOException, ClassNotFoundException {
    Set<String> fields = new HashSet<>();
    ClassVisitor collector =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable FieldVisitor visitField(
              int access, String id, String type, String generic, Object value) {
            if ((access & Opcodes.ACC_PUBLIC) != 0) {
              fields.add(id);
            }
            return null;
          }
        };
    read().accept(collector, ClassReader.SKIP_CODE);
    return fields.contains(field);
  }

  private ClassReader read() throws IOException, ClassNotFoundException {
    try (InputStream in = Patch.class.getResourceAsStream("/" + name + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      return new ClassReader(in.readAllBytes());
    }
  }

  private final class Editor extends ClassVisitor {
    Editor(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visit(
        int version, int access, String type, String generic, String parent, String[] interfaces) {
      super.visit(version, access, type, generic, keepsSuperclass ? parent : OBJECT, interfaces);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String method, String type, String generic, String[] thrown) {
      MethodVisitor code = super.visitMethod(access, method, type, generic, thrown);
      String signature = method.concat(type);
      for (BiFunction<String, MethodVisitor, MethodVisitor> edit : edits) {
        code = edit.apply(signature, code);
      }
      return code;
    }

    @Override
    public void visitEnd() {
      for (Map.Entry<String, String> method : overrides.entrySet()) {
        MethodVisitor code =
            super.visitMethod(Opcodes.ACC_PUBLIC, method.getKey(), method.getValue(), null, null);
        code.visitCode();
        code.visitInsn(Opcodes.ICONST_1);
        code.visitInsn(Opcodes.IRETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
      }
      super.visitEnd();
    }
  }
}
