package org.assimilab.notebook.internal.help;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses the manual's example for a class or a call. */
record Examples(List<Example> all) {
  /** One that names the class, or else has a value of it, or else of a class below it. */
  Optional<Example> of(Class<?> type) {
    return first(example -> example.cell().used().contains(type.getSimpleName()))
        .or(() -> first(hasValueOf(type)))
        .or(
            () ->
                Library.imported().stream()
                    .filter(below -> below != type && type.isAssignableFrom(below))
                    .flatMap(below -> of(below).stream())
                    .findFirst())
        .or(() -> first(callsAny(members(m -> takes(m, type)))));
  }

  /** One that makes this call on one of these classes, or else one of the first class. */
  Optional<Example> of(String call, List<Class<?>> owners) {
    Predicate<Example> hasOwner =
        owners.stream().map(Examples::hasValueOf).reduce(example -> false, Predicate::or);
    return first(example -> example.cell().calls(call) && hasOwner.test(example))
        .or(() -> owners.stream().flatMap(owner -> of(owner).stream()).findFirst());
  }

  static void add(Page page, Example example) {
    page.heading("Example").add(Words.block("java", example.whole().text()));
  }

  private Optional<Example> first(Predicate<Example> test) {
    return all.stream().filter(test).findFirst();
  }

  private static Predicate<Example> hasValueOf(Class<?> type) {
    List<String> names =
        Stream.concat(Stream.of(type), Library.imported().stream().filter(type::isAssignableFrom))
            .map(Class::getSimpleName)
            .toList();
    return callsAny(members(member -> names.contains(member.type().replaceFirst("<.*", ""))))
        .or(example -> example.whole().used().stream().anyMatch(names::contains))
        .or(example -> Library.FUNCTIONS.contains(type.getSimpleName()));
  }

  private static boolean takes(Member member, Class<?> type) {
    return member.parameters().stream().anyMatch(p -> p.type().equals(type.getSimpleName()));
  }

  private static Predicate<Example> callsAny(List<Member> members) {
    return example -> {
      var names = example.whole().used();
      return members.stream()
          .filter(member -> names.contains(member.owner()) || isFunction(member))
          .anyMatch(member -> example.whole().calls(member.name()));
    };
  }

  private static boolean isFunction(Member member) {
    return Library.FUNCTIONS.contains(member.owner());
  }

  private static List<Member> members(Predicate<Member> test) {
    return Library.imported().stream()
        .flatMap(type -> Library.declaration(type).orElseThrow().members().stream())
        .filter(test)
        .toList();
  }
}
