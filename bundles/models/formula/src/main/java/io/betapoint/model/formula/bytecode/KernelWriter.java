package io.betapoint.model.formula.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Generates kernels as hidden classes. Expressions that differ only in their operands have the same shape and share one
 * kernel, so the JIT compiler compiles it once.
 */
final class KernelWriter {
    /**
     * The cache is emptied past this size, so that a long-running host can unload old kernels. The size is a judgement:
     * far more shapes than one problem has.
     */
    private static final int MAX_CACHED_KERNELS = 4096;

    private static final Map<String, Kernel> BY_SHAPE = new ConcurrentHashMap<>();

    // These are the slots of the local variables in Kernel.run. Each operand takes two slots, as a double does.
    private static final int ROWS = 1;
    private static final int SCALARS = 2;
    private static final int TARGET = 3;
    private static final int COUNT = 4;
    private static final int SAMPLE = 5;
    private static final int OPERANDS = 6;

    private KernelWriter() {}

    static Kernel kernel(List<PostfixTerm> terms) {
        StringBuilder shape = new StringBuilder();
        for (PostfixTerm term : terms) {
            if (term instanceof PostfixTerm.Invoke invoke) {
                shape.append(invoke.method()).append(' ');
            } else {
                shape.append(term instanceof PostfixTerm.Scalar ? '#' : '_');
            }
        }
        if (BY_SHAPE.size() > MAX_CACHED_KERNELS) {
            BY_SHAPE.clear();
        }
        return BY_SHAPE.computeIfAbsent(shape.toString(), key -> define(write(terms)));
    }

    private static Kernel define(byte[] bytes) {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(bytes, true)
                    .lookupClass()
                    .asSubclass(Kernel.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a formula's kernel could not be loaded", e);
        }
    }

    private static byte[] write(List<PostfixTerm> terms) {
        String kernel = Type.getInternalName(Kernel.class);
        String object = Type.getInternalName(Object.class);
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, kernel + "Loop", null, object, new String[] {kernel});

        MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, object, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);

        MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([[D[D[DI)V", null, null);
        hoistOperands(run, terms);
        Label test = new Label();
        Label done = new Label();
        run.visitInsn(Opcodes.ICONST_0);
        run.visitVarInsn(Opcodes.ISTORE, SAMPLE);
        run.visitLabel(test);
        run.visitVarInsn(Opcodes.ILOAD, SAMPLE);
        run.visitVarInsn(Opcodes.ILOAD, COUNT);
        run.visitJumpInsn(Opcodes.IF_ICMPGE, done);
        storeOneSample(run, terms);
        run.visitIincInsn(SAMPLE, 1);
        run.visitJumpInsn(Opcodes.GOTO, test);
        run.visitLabel(done);
        run.visitInsn(Opcodes.RETURN);
        run.visitMaxs(0, 0);
        return type.toByteArray();
    }

    /** Loads each operand into a local before the loop, which the JIT compiler needs in order to vectorize it. */
    private static void hoistOperands(MethodVisitor run, List<PostfixTerm> terms) {
        int rows = 0;
        int scalars = 0;
        for (int k = 0; k < terms.size(); k++) {
            if (!(terms.get(k) instanceof PostfixTerm.Invoke)) {
                boolean scalar = terms.get(k) instanceof PostfixTerm.Scalar;
                run.visitVarInsn(Opcodes.ALOAD, scalar ? SCALARS : ROWS);
                run.visitIntInsn(Opcodes.BIPUSH, scalar ? scalars++ : rows++);
                run.visitInsn(scalar ? Opcodes.DALOAD : Opcodes.AALOAD);
                run.visitVarInsn(scalar ? Opcodes.DSTORE : Opcodes.ASTORE, OPERANDS + 2 * k);
            }
        }
    }

    private static void storeOneSample(MethodVisitor run, List<PostfixTerm> terms) {
        run.visitVarInsn(Opcodes.ALOAD, TARGET);
        run.visitVarInsn(Opcodes.ILOAD, SAMPLE);
        for (int k = 0; k < terms.size(); k++) {
            if (terms.get(k) instanceof PostfixTerm.Invoke invoke) {
                String owner = Type.getInternalName(invoke.owner());
                String signature = "(" + "D".repeat(invoke.arguments()) + ")D";
                run.visitMethodInsn(Opcodes.INVOKESTATIC, owner, invoke.method(), signature, false);
            } else if (terms.get(k) instanceof PostfixTerm.Scalar) {
                run.visitVarInsn(Opcodes.DLOAD, OPERANDS + 2 * k);
            } else {
                run.visitVarInsn(Opcodes.ALOAD, OPERANDS + 2 * k);
                run.visitVarInsn(Opcodes.ILOAD, SAMPLE);
                run.visitInsn(Opcodes.DALOAD);
            }
        }
        run.visitInsn(Opcodes.DASTORE);
    }
}
