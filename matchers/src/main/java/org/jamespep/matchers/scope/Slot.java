package org.jamespep.matchers.scope;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jamespep.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A typed value in a recipient's {@link Memory}, which rules cannot name. The class that gives the
 * value its meaning declares the slot, and values are immutable.
 *
 * <p>On spooled mail a value is text, under the slot's name. That is a stored format, so neither
 * may change. Slots of the same name are the same slot.
 */
@Internal
public final class Slot<T> {
  private final String name;
  private final T initial;
  private final Function<Map<String, String>, T> reader;
  private final BiConsumer<T, Map<String, String>> writer;

  /** For a value that is stored as several texts, whose names start with the slot's. */
  public Slot(
      String name,
      T initial,
      Function<Map<String, String>, T> reader,
      BiConsumer<T, Map<String, String>> writer) {
    this.name = name;
    this.initial = initial;
    this.reader = reader;
    this.writer = writer;
  }

  public static <T> Slot<T> of(
      String name, T initial, Function<String, T> parse, Function<T, String> format) {
    return new Slot<>(
        name,
        initial,
        texts -> parse.apply(Objects.requireNonNull(texts.get(name))),
        (value, texts) -> texts.put(name, format.apply(value)));
  }

  /** For a type whose {@code toString} is what {@code parse} reads. */
  public static <T> Slot<T> of(String name, T initial, Function<String, T> parse) {
    return of(name, initial, parse, String::valueOf);
  }

  /** Empty at first. */
  public static Slot<String> text(String name) {
    return of(name, "", text -> text);
  }

  /** Empty at first, and stored only when it is not. */
  public static <T> Slot<Optional<T>> optional(
      String name, Function<String, T> parse, Function<T, String> format) {
    return new Slot<>(
        name,
        Optional.empty(),
        texts -> Optional.ofNullable(texts.get(name)).map(parse),
        (value, texts) -> texts.compute(name, (same, old) -> value.map(format).orElse(null)));
  }

  public static Slot<Optional<String>> optionalText(String name) {
    return optional(name, text -> text, text -> text);
  }

  /** False at first, and stored only when it is true. */
  public static Slot<Boolean> flag(String name) {
    return new Slot<>(
        name,
        false,
        texts -> true,
        (on, texts) -> texts.compute(name, (same, old) -> on ? "" : null));
  }

  T readFrom(Map<String, String> texts) {
    return texts.containsKey(name) ? reader.apply(texts) : initial;
  }

  void writeTo(Map<String, String> texts, T value) {
    writer.accept(value, texts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Slot<?> slot && name.equals(slot.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
