package org.assimilab.notebook.internal.engine;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.TypeDeclSnippet;
import org.assimilab.notebook.internal.engine.ClassFiles.Member;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes all code follow a method or a variable that has moved to a new class. JShell recompiles
 * only the declarations that it knows to depend on it, so most lambdas would go on with the old
 * one.
 */
final class Links {
  private final LiveClasses live;
  private final Losses losses;

  /** Where each variable and method is, by its name and the types of its parameters. */
  private final Map<String, Member> homes = new HashMap<>();

  Links(LiveClasses live, Losses losses) {
    this.live = live;
    this.losses = losses;
  }

  void follow(SnippetEvent event) {
    if (!(event.snippet() instanceof DeclarationSnippet declared)
        || declared instanceof TypeDeclSnippet
        || !event.status().isDefined()) {
      return;
    }
    byte[] classFile = live.classFiles().get(Snippets.wrapper(declared));
    if (classFile == null) {
      return;
    }
    ClassNode type = ClassFiles.readCode(classFile);
    type.fields.stream()
        .filter(field -> field.name.equals(declared.name()))
        .forEach(field -> settle(new Member(type.name, field.name, field.desc), event));
    type.methods.stream()
        .filter(method -> method.name.equals(declared.name()))
        .forEach(method -> settle(new Member(type.name, method.name, method.desc), event));
  }

  private void settle(Member home, SnippetEvent event) {
    String parameters = home.descriptor().substring(0, home.descriptor().indexOf(')') + 1);
    Member former = homes.put(home.name() + parameters, home);
    if (former == null || former.equals(home)) {
      return;
    }
    Map<String, byte[]> users = new HashMap<>();
    live.classFiles()
        .forEach(
            (name, classFile) -> {
              if (new String(classFile, StandardCharsets.ISO_8859_1).contains(former.owner())) {
                ClassNode type = ClassFiles.read(classFile);
                if (redirect(type, former, home.owner())) {
                  users.put(name, ClassFiles.write(type));
                }
              }
            });
    if (users.isEmpty()
        || (former.descriptor().equals(home.descriptor()) && live.redefine(users))) {
      return;
    }
    users.remove(former.owner());
    if (!users.isEmpty() && event.causeSnippet() == null) {
      losses.leftBehind(home.name());
    }
  }

  /** Whether the class used the member in code that can run again. */
  private static boolean redirect(ClassNode type, Member former, String owner) {
    boolean changed = false;
    for (MethodNode method : type.methods) {
      if (method.name.startsWith(ClassFiles.RUN)) {
        continue;
      }
      for (AbstractInsnNode instruction : method.instructions) {
        if (ClassFiles.uses(instruction).noneMatch(former::equals)) {
          continue;
        }
        changed = true;
        if (instruction instanceof FieldInsnNode field) {
          field.owner = owner;
        } else if (instruction instanceof MethodInsnNode call) {
          call.owner = owner;
        }
      }
    }
    return changed;
  }
}
