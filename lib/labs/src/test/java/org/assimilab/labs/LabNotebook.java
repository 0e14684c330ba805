package org.assimilab.labs;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assimilab.notebook.exercise.Lab;

/** The code cells of a lab's notebook. */
record LabNotebook(List<JsonObject> cells) {
  static LabNotebook read(Path file) throws IOException {
    JsonObject notebook = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    return new LabNotebook(
        notebook.getAsJsonArray("cells").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(cell -> cell.get("cell_type").getAsString().equals("code"))
            .toList());
  }

  List<String> sources() {
    return cells.stream().map(LabNotebook::source).toList();
  }

  List<String> tagged(String tag) {
    return cells.stream()
        .filter(
            cell -> {
              var tags = cell.getAsJsonObject("metadata").getAsJsonArray("tags");
              return tags != null && tags.contains(new JsonPrimitive(tag));
            })
        .map(LabNotebook::source)
        .toList();
  }

  String imports() {
    return sources().stream()
        .flatMap(String::lines)
        .filter(line -> line.startsWith("import "))
        .collect(Collectors.joining("\n"));
  }

  Lab lab() throws ReflectiveOperationException {
    Matcher owner =
        Pattern.compile("import static (org\\.assimilab\\.labs\\.\\w+\\.\\w+Lab)\\.\\*;")
            .matcher(imports());
    if (!owner.find()) {
      throw new AssertionError("The notebook must import its lab's class statically.");
    }
    return (Lab) Class.forName(owner.group(1)).getField("LAB").get(null);
  }

  private static String source(JsonObject cell) {
    return cell.getAsJsonArray("source").asList().stream()
        .map(JsonElement::getAsString)
        .collect(Collectors.joining());
  }
}
