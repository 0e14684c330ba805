package org.assimilab.notebook.internal;

/** Keeps text as text in HTML and XML. */
public final class Html {
  private Html() {}

  /** Escapes markup, and replaces the control characters that XML forbids by spaces. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("[\\p{Cntrl}&&[^\\n\\t]]", " ");
  }

  /** Text for a notebook's page, where MathJax would also typeset what lies between two dollars. */
  public static String inert(String text) {
    return escape(text).replaceAll("[$\\\\]", "<span>$0</span>");
  }
}
