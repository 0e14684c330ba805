package org.assimilab.internal.code;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The calls whose result no key can cover. The clock is not one: a trial may time itself. */
final class OutsideInputs {
  /**
   * @param inJars whether it counts in a jar too, where the other kinds are mostly harmless
   */
  private record Rule(String deed, String remedy, boolean inJars, Pattern calls) {
    Rule(String deed, String remedy, boolean inJars, String... calls) {
      this(deed, remedy, inJars, Pattern.compile("(" + String.join("|", calls) + ").*"));
    }
  }

  private static final String BEFOREHAND = "do that before the sweep, and keep it in a variable";
  private static final List<Rule> RULES =
      List.of(
          new Rule(
              "reads a file",
              BEFOREHAND,
              true,
              "java/nio/file/Files\\.(read|lines|newInput|newBufferedReader|newByte|size)",
              "java/io/(FileInputStream|FileReader|RandomAccessFile)\\.<init>",
              "java/nio/channels/FileChannel\\.open",
              "java/util/zip/ZipFile\\.<init>",
              "java/util/Scanner\\.<init>\\(Ljava/(io/File|nio/file/Path)",
              "javax/imageio/ImageIO\\.read",
              "org/assimilab/(io/\\w*(Files?|Checkpoints)|experiment/Recording)\\.(read|load)",
              "org/assimilab/io/DataFile\\.",
              "org/assimilab/bridge/ProgramModel\\.(of|copies|links|fills|stateIn|reads\\(.*/Path;)",
              "org/assimilab/bridge/Python\\w+\\.(of|onnx|bmi|uses)\\(",
              "org/assimilab/io/(Safetensors|TrainingCheckpoints)\\.\\w+\\([^)]*Ljava/nio/file/Path;"
                  + "[^)]*\\)[^V]",
              "tech/tablesaw/api/Table\\.read",
              "(smile/io/Read|io/jhdf/HdfFile)\\."),
          new Rule(
              "reads a resource or the network",
              BEFOREHAND,
              false,
              "java/lang/Class(Loader)?\\.get(System)?Resource",
              "java/net/(URL\\.(open|getContent)|Socket\\.|http/HttpClient\\.)"),
          new Rule(
              "starts a program",
              BEFOREHAND,
              true,
              "java/lang/(ProcessBuilder\\.start|Runtime\\.exec)"),
          new Rule(
              "reads a system setting",
              BEFOREHAND,
              false,
              "java/lang/System\\.(getenv|getPropert)",
              "java/lang/(Integer\\.getInteger|Long\\.getLong|Boolean\\.getBoolean)"),
          new Rule(
              "draws random numbers without a seed",
              "draw them from Seeds.stream(seed, \"purpose\")",
              false,
              "java/lang/(Strict)?Math\\.random",
              "java/util/(Splittable)?Random\\.<init>\\(\\)",
              "java/util/(concurrent/ThreadLocalRandom\\.|UUID\\.randomUUID)",
              "java/security/SecureRandom\\.",
              "java/util/random/RandomGenerator\\.(getDefault|of)",
              "java/util/Collections\\.shuffle\\(Ljava/util/List;\\)",
              "smile/.*\\.(rand|permutate)"),
          new Rule(
              "finds code by reflection",
              "call that code by its name",
              false,
              "java/lang/Class\\.(forName|get(Declared)?(Method|Field))",
              "java/lang/ClassLoader\\.loadClass",
              "java/lang/invoke/MethodHandles\\$Lookup\\.find",
              "java/util/ServiceLoader\\.load"));

  private OutsideInputs() {}

  /** What a call does that cannot be keyed, and the remedy. */
  static Optional<String> of(String owner, String name, String descriptor, boolean inJar) {
    String call = owner + "." + name + descriptor;
    String type = owner.substring(owner.lastIndexOf('/') + 1);
    String shown = name.equals("<init>") ? "new " + type : type + "." + name;
    return RULES.stream()
        .filter(rule -> (rule.inJars || !inJar) && rule.calls.matcher(call).matches())
        .findFirst()
        .map(rule -> rule.deed + " with " + shown + ": " + rule.remedy);
  }
}
