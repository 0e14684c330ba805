package org.assimilab.internal.code;

import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Finds which method a lambda object runs. */
final class Lambdas {
  private static final String MARK = "$$Lambda";

  private Lambdas() {}

  static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.getName().contains(MARK);
  }

  /** Cells and the library are compiled so that each of their lambdas has this form. */
  static Optional<SerializedLambda> serialised(Object lambda) {
    try {
      Method replace = lambda.getClass().getDeclaredMethod("writeReplace");
      return replace.trySetAccessible()
          ? Optional.of((SerializedLambda) replace.invoke(lambda))
          : Optional.empty();
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }

  static Optional<Member> body(SerializedLambda form, Class<?> user) {
    return ClassFiles.resolve(form.getImplClass(), user)
        .map(owner -> new Member(owner, form.getImplMethodName(), form.getImplMethodSignature()));
  }

  /** The class in whose source the lambda stands. */
  static String host(Class<?> lambda) {
    return lambda.getName().substring(0, lambda.getName().indexOf(MARK));
  }

  /** What it has captured, in the order of its making. */
  static List<Field> captures(Class<?> lambda) {
    return Stream.of(lambda.getDeclaredFields())
        .filter(field -> field.getName().startsWith("arg$"))
        .sorted(Comparator.comparing(field -> Integer.valueOf(field.getName().substring(4))))
        .toList();
  }

  /** For any other lambda: the bodies in its class that have its interface and captures. */
  static List<Member> candidates(Class<?> lambda) {
    Type[] captured =
        captures(lambda).stream().map(field -> Type.getType(field.getType())).toArray(Type[]::new);
    Type made = Type.getType(lambda.getInterfaces()[0]);
    return ClassFiles.resolve(host(lambda), lambda).flatMap(ClassFiles::parsed).stream()
        .flatMap(node -> node.methods.stream())
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .filter(InvokeDynamicInsnNode.class::isInstance)
        .map(InvokeDynamicInsnNode.class::cast)
        .filter(site -> site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory"))
        .filter(site -> Type.getReturnType(site.desc).equals(made))
        .filter(site -> Arrays.equals(Type.getArgumentTypes(site.desc), captured))
        .map(site -> (Handle) site.bsmArgs[1])
        .flatMap(
            body ->
                ClassFiles.resolve(body.getOwner(), lambda).stream()
                    .map(owner -> new Member(owner, body.getName(), body.getDesc())))
        .distinct()
        .toList();
  }
}
