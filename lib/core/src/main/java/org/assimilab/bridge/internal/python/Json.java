package org.assimilab.bridge.internal.python;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes maps, lists, strings and numbers as Python's json module reads them. */
final class Json {
  private Json() {}

  static String of(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> of(entry.getKey()) + ":" + of(entry.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    } else if (value instanceof List<?> list) {
      return list.stream().map(Json::of).collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof String text) {
      StringBuilder quoted = new StringBuilder("\"");
      for (char c : text.toCharArray()) {
        if (c < ' ' || c == '"' || c == '\\') {
          quoted.append("\\u").append(Integer.toHexString(0x10000 + c), 1, 5);
        } else {
          quoted.append(c);
        }
      }
      return quoted.append('"').toString();
    }
    return value.toString();
  }
}
