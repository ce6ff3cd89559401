package org.jamespep.matchers.field;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jamespep.matchers.text.Text;

/** The table of the modifiers that make one field of another. */
final class Modifiers {
  private static final Map<String, UnaryOperator<Field>> TABLE = new LinkedHashMap<>();

  static {
    Stream.of(Modifier.values()).forEach(each -> add(each, each::of));
    Stream.of(AddressPart.values()).forEach(each -> add(each, each::of));
    Stream.of(DatePart.values()).forEach(each -> add(each, each::of));
    TABLE.put("local", Dates::inLocalZone);
    TABLE.put("utc", Dates::inUtc);
    TABLE.put("nonempty", Modifiers::nonEmpty);
    TABLE.put("whole", field -> verbatim(field, Form.WHOLE));
  }

  private Modifiers() {}

  private static void add(Enum<?> row, UnaryOperator<Field> modifier) {
    TABLE.put(row.name().toLowerCase(Locale.ROOT), modifier);
  }

  static Stream<String> keywords() {
    return TABLE.keySet().stream();
  }

  static Optional<UnaryOperator<Field>> named(String keyword) {
    return Optional.ofNullable(TABLE.get(keyword)).or(() -> Dates.atOffset(keyword));
  }

  private static Field nonEmpty(Field field) {
    return (scope, form) ->
        field.values(scope, form).stream().filter(value -> !value.value().isEmpty()).toList();
  }

  /** In that form whatever a test asks for, and compared only as it is. */
  static Field verbatim(Field field, Form only) {
    return (scope, form) ->
        field.values(scope, only).stream()
            .map(value -> Text.of(value.value(), Text.Kind.VERBATIM))
            .toList();
  }
}
