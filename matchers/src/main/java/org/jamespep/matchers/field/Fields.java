package org.jamespep.matchers.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.Word;

/**
 * The comma-separated header list of a rule, such as {@code from,lower:subject,received*}.
 *
 * @param names each name in lower case, less its modifiers; those under {@code header:} are left
 *     out
 */
public record Fields(String source, List<String> names, List<Field> members) {
  /** Starts as no regex repeat count, JSON or CSS does. */
  private static final Pattern REFERENCE = Pattern.compile("%|#?[A-Za-z_][\\w.:#%*()-]*");

  private static final Pattern PROSE =
      Pattern.compile("\\*|(?:body|plaintext|fulltext)(?:[*(].*)?");

  private static final Pattern AROUND_NAME = Pattern.compile("^#|\\(.*|(?<=.)\\*$");
  private static final String COUNT = "count:";

  private static final Fields WHOLE_MESSAGE =
      new Fields("*", List.of("*"), List.of(new QuotedMessage()));

  public static Fields parse(Word word) throws BadSyntax {
    if (word.quoted()) {
      throw word.error("a header's name is written without quotes");
    }
    List<String> names = new ArrayList<>();
    List<Field> members = new ArrayList<>();
    int start = word.text().regionMatches(true, 0, COUNT, 0, COUNT.length()) ? COUNT.length() : 0;
    int offset = word.offset() + start;
    for (String text : word.text().substring(start).split(",", -1)) {
      FieldName name = new FieldName(text, offset);
      members.addAll(name.fields());
      if (!name.realOnly()) {
        names.add(name.base());
      }
      offset += text.length() + 1;
    }
    return new Fields(
        word.text(),
        List.copyOf(names),
        start == 0 ? List.copyOf(members) : List.of(countOf(members)));
  }

  private static Field countOf(List<Field> members) {
    return (scope, form) -> {
      long count = 0;
      for (Field member : members) {
        count += member.values(scope, Form.WHOLE).size();
      }
      return List.of(Text.of(count));
    };
  }

  /** The field that <code>{text}</code> refers to, if it is a reference at all. */
  public static Optional<Fields> reference(String text) {
    if (text.equals("*")) {
      return Optional.of(WHOLE_MESSAGE);
    }
    try {
      return REFERENCE.matcher(text).matches()
          ? Optional.of(parse(new Word(text, false, 0)))
          : Optional.empty();
    } catch (BadSyntax notAName) {
      return Optional.empty();
    }
  }

  /** One of the {@link #names} without its count, occurrence or star. */
  @Internal
  public static String bare(String name) {
    return AROUND_NAME.matcher(name).replaceAll("");
  }

  /** The {@link #bare} name, in lower case, of one member of a list as it is written. */
  @Internal
  public static String nameIn(String member) {
    return bare(member.substring(member.lastIndexOf(':') + 1).toLowerCase(Locale.ROOT));
  }

  /** The {@link #bare} name of each member, those under {@code header:} too. */
  @Internal
  public Stream<String> everyName() {
    return Stream.of(source.split(",", -1)).map(Fields::nameIn);
  }

  /** Whether no variable may have this name. */
  @Internal
  public static boolean isReserved(String lowerCaseName) {
    return isSpecial(lowerCaseName) && !SpecialValues.isLater(lowerCaseName);
  }

  /** Whether any of its values may be running text. */
  @Internal
  public boolean mayBeProse() {
    return names.stream().anyMatch(PROSE.asMatchPredicate());
  }

  /** Whether PEP gives this name its value. */
  public static boolean isSpecial(String lowerCaseName) {
    return FieldName.GROUPS.containsKey(lowerCaseName)
        || SpecialValues.named(lowerCaseName).isPresent();
  }

  /** Whether it is a special value that depends on more than the message and its envelope. */
  @Internal
  public static boolean isOnRequest(String lowerCaseName) {
    return SpecialValues.named(lowerCaseName)
        .filter(value -> value.kind() == SpecialValue.Kind.ON_REQUEST)
        .isPresent();
  }

  /** Whether a part rule gives this name the value of each part. */
  @Internal
  public static boolean isOfPart(String name) {
    return PartValue.named(name).isPresent();
  }

  public static List<String> specialNames() {
    return Stream.concat(SpecialValues.names().stream(), FieldName.GROUPS.keySet().stream())
        .sorted()
        .toList();
  }

  public static List<String> modifierNames() {
    return Stream.concat(Modifiers.keywords(), Stream.of("raw", "header", "count")).toList();
  }

  /** What a reference expands to: the first value, or nothing. */
  public String firstValue(Scope scope) throws CannotTell {
    for (Field field : members) {
      List<Text> values = field.values(scope, Form.WHOLE);
      if (!values.isEmpty()) {
        return values.get(0).value();
      }
    }
    return "";
  }
}
