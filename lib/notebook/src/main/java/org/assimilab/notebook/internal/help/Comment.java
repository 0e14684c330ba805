package org.assimilab.notebook.internal.help;

import com.sun.source.doctree.DeprecatedTree;
import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.EndElementTree;
import com.sun.source.doctree.EntityTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.StartElementTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A Javadoc comment.
 *
 * @param paragraphs the description, then what is returned and thrown
 * @param parameters the meaning of each parameter, or of each component of a record
 */
record Comment(List<Words> paragraphs, Map<String, Words> parameters, boolean deprecated) {
  static final Comment NONE = new Comment(List.of(), Map.of(), false);

  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "nbsp", " ");

  static Comment of(DocCommentTree tree) {
    if (tree == null) {
      return NONE;
    }
    List<Words> paragraphs = paragraphs(tree.getFullBody());
    Map<String, Words> parameters = new LinkedHashMap<>();
    boolean deprecated = false;
    for (DocTree tag : tree.getBlockTags()) {
      if (tag instanceof ParamTree parameter && !parameter.isTypeParameter()) {
        parameters.put(parameter.getName().toString(), line(parameter.getDescription()));
      } else if (tag instanceof ReturnTree result) {
        paragraphs.add(Words.text("Returns ").plus(line(result.getDescription())));
      } else if (tag instanceof ThrowsTree thrown) {
        Words type = Words.code(thrown.getExceptionName().getSignature());
        paragraphs.add(
            Words.text("Throws ").plus(type).plus(" ").plus(line(thrown.getDescription())));
      } else if (tag instanceof DeprecatedTree advice) {
        deprecated = true;
        paragraphs.add(Words.text("Deprecated:").strong().plus(" ").plus(line(advice.getBody())));
      }
    }
    paragraphs.removeIf(Words::isEmpty);
    return new Comment(paragraphs, parameters, deprecated);
  }

  Words firstParagraph() {
    return paragraphs.isEmpty() ? Words.NONE : paragraphs.get(0);
  }

  /** Without the scraps of code, which use variables that they do not declare. */
  List<Words> prose() {
    return paragraphs.stream().filter(words -> !words.markdown().startsWith("```java")).toList();
  }

  private static List<Words> paragraphs(List<? extends DocTree> body) {
    List<Words> paragraphs = new ArrayList<>();
    List<DocTree> pending = new ArrayList<>();
    for (DocTree part : body) {
      if (part instanceof StartElementTree tag && tag.getName().toString().matches("p|pre|li")) {
        paragraphs.add(line(pending));
        pending.clear();
      } else if (part instanceof EndElementTree tag && tag.getName().contentEquals("pre")) {
        paragraphs.add(preformatted(pending));
        pending.clear();
      } else {
        pending.add(part);
      }
    }
    paragraphs.add(line(pending));
    return paragraphs;
  }

  private static Words preformatted(List<DocTree> parts) {
    String lines = parts.stream().map(Comment::characters).collect(Collectors.joining());
    boolean isCode = parts.stream().anyMatch(LiteralTree.class::isInstance);
    return Words.block(isCode ? "java" : "", lines.stripTrailing().stripIndent().strip());
  }

  private static Words line(List<? extends DocTree> parts) {
    Words line = Words.NONE;
    for (DocTree part : parts) {
      if (part instanceof LinkTree link && !link.getLabel().isEmpty()) {
        line = line.plus(line(link.getLabel()));
      } else if (part instanceof LinkTree link) {
        String target = link.getReference().getSignature();
        line = line.plus(Words.code(target.replaceFirst("^#|^([a-z]+\\.)+", "").replace('#', '.')));
      } else if (part.getKind() == DocTree.Kind.CODE) {
        line = line.plus(Words.code(characters(part)));
      } else {
        line = line.plus(characters(part).replaceAll("\\s+", " "));
      }
    }
    return line.strip();
  }

  private static String characters(DocTree part) {
    if (part instanceof TextTree text) {
      return text.getBody();
    } else if (part instanceof LiteralTree literal) {
      return literal.getBody().getBody();
    } else if (part instanceof EntityTree entity) {
      return ENTITIES.getOrDefault(entity.getName().toString(), entity.toString());
    }
    return part instanceof StartElementTree || part instanceof EndElementTree
        ? ""
        : part.toString();
  }
}
