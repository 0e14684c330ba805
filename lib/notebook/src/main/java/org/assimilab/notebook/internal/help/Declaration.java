package org.assimilab.notebook.internal.help;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.assimilab.notebook.internal.help.Member.Kind;
import org.assimilab.notebook.internal.help.Member.Parameter;

/** A class as its source declares it. The JDK's parser reads it, and nothing is compiled. */
record Declaration(String name, Comment comment, List<Member> members, List<Declaration> nested) {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final JavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);
  private static final String CELL = "Cell$";

  /** The first class of a source file, with its public members. */
  static Declaration ofFile(String source) {
    return parse(source, false);
  }

  /** What a cell declares, as the members of a class without a name. */
  static Declaration ofCell(String source) {
    return parse("class " + CELL + " {\n" + source + "\n}", true);
  }

  List<Member> named(String memberName) {
    return members.stream().filter(member -> member.name().equals(memberName)).toList();
  }

  private static synchronized Declaration parse(String source, boolean inCell) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///A.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreErrors) {
            return source;
          }
        };
    List<String> options = List.of("-proc:none");
    var task = (JavacTask) COMPILER.getTask(null, FILES, fault -> {}, options, null, List.of(file));
    try {
      CompilationUnitTree unit = task.parse().iterator().next();
      TreePath path = new TreePath(new TreePath(unit), unit.getTypeDecls().get(0));
      return new Reader(DocTrees.instance(task), inCell).declaration(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Reader(DocTrees trees, boolean inCell) {
    Declaration declaration(TreePath path) {
      ClassTree type = (ClassTree) path.getLeaf();
      String name = type.getSimpleName().toString().replace(CELL, "");
      Comment comment = Comment.of(trees.getDocCommentTree(path));
      List<Member> members = new ArrayList<>();
      List<Member> accessors = new ArrayList<>();
      List<Declaration> nested = new ArrayList<>();
      for (Tree tree : type.getMembers()) {
        TreePath below = new TreePath(path, tree);
        if (tree instanceof ClassTree) {
          nested.add(declaration(below));
        } else if (tree instanceof MethodTree method && isShown(type, method.getModifiers())) {
          members.add(method(name, method, Comment.of(trees.getDocCommentTree(below))));
        } else if (tree instanceof VariableTree field) {
          boolean isStatic = field.getModifiers().getFlags().contains(Modifier.STATIC);
          if (isStatic && isShown(type, field.getModifiers())) {
            Comment own = Comment.of(trees.getDocCommentTree(below));
            members.add(field(name, field, Kind.CONSTANT, own));
          } else if (!isStatic && type.getKind() == Tree.Kind.RECORD) {
            accessors.add(field(name, field, Kind.ACCESSOR, component(comment, field)));
          }
        }
      }
      if (type.getKind() == Tree.Kind.RECORD && isWithoutConstructor(type)) {
        var components = accessors.stream().map(a -> new Parameter(a.type(), a.name())).toList();
        members.add(new Member(name, name, Kind.CONSTRUCTOR, name, components, Comment.NONE));
      }
      accessors.removeIf(
          accessor ->
              members.stream()
                  .anyMatch(m -> m.name().equals(accessor.name()) && m.parameters().isEmpty()));
      members.addAll(accessors);
      return new Declaration(name, comment, members, nested);
    }

    private static boolean isWithoutConstructor(ClassTree type) {
      return type.getMembers().stream()
          .noneMatch(tree -> tree instanceof MethodTree method && method.getReturnType() == null);
    }

    private boolean isShown(ClassTree type, ModifiersTree modifiers) {
      return inCell || type.getKind() == Tree.Kind.INTERFACE
          ? !modifiers.getFlags().contains(Modifier.PRIVATE)
          : modifiers.getFlags().contains(Modifier.PUBLIC);
    }

    private static Comment component(Comment ofRecord, VariableTree field) {
      Words meaning = ofRecord.parameters().get(field.getName().toString());
      return meaning == null
          ? Comment.NONE
          : new Comment(List.of(Words.text("Gives ").plus(meaning).plus(".")), Map.of(), false);
    }

    private static Member field(String owner, VariableTree field, Kind kind, Comment comment) {
      String type = String.valueOf(field.getType());
      return new Member(owner, field.getName().toString(), kind, type, List.of(), comment);
    }

    private static Member method(String owner, MethodTree method, Comment comment) {
      List<Parameter> parameters = method.getParameters().stream().map(Reader::parameter).toList();
      if (method.getReturnType() == null) {
        return new Member(owner, owner, Kind.CONSTRUCTOR, owner, parameters, comment);
      }
      boolean isStatic = method.getModifiers().getFlags().contains(Modifier.STATIC);
      return new Member(
          owner,
          method.getName().toString(),
          isStatic ? Kind.STATIC : Kind.INSTANCE,
          method.getReturnType().toString(),
          parameters,
          comment);
    }

    private static Parameter parameter(VariableTree parameter) {
      String type = parameter.getType().toString();
      boolean variable = parameter.toString().contains("...");
      return new Parameter(
          variable ? type.replaceFirst("\\[]$", "...") : type, parameter.getName().toString());
    }
  }
}
