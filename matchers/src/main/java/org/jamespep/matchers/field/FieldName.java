package org.jamespep.matchers.field;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.Base64Runs;
import org.jamespep.matchers.text.Spelling;
import org.jamespep.matchers.text.Text;

/** Reads one name of a header list: {@code modifier:modifier:#name*(n)}, most of it optional. */
final class FieldName {
  private static final Pattern NAME =
      Pattern.compile(
          "(?<count>#)?(?<name>%|[a-z0-9_$][a-z0-9_.$+&!'/-]*+)"
              + "(?:(?<star>\\*)|\\((?:(?<nth>\\d{1,6})|(?<last>#)(?:-(?<back>\\d{1,6}))?)\\))?");

  private static final int MAX_MODIFIERS = 16;

  static final Map<String, List<String>> GROUPS =
      Map.of(
          "origin",
          List.of(
              "from",
              "message-id",
              "reply-to",
              "senderaddress",
              "return-path",
              "x-sender",
              "ip",
              "apparently-from"),
          "destination",
          List.of("to", "cc", "bcc", "envelope-to", "apparently-to"));

  private final int offset;
  private final Deque<UnaryOperator<Field>> modifiers = new ArrayDeque<>();
  private boolean raw;
  private boolean realOnly;
  private String base;

  /** The offset is for errors. */
  FieldName(String text, int offset) throws BadSyntax {
    this.offset = offset;
    this.base = text.toLowerCase(Locale.ROOT);
    if (base.endsWith(":")) {
      throw new BadSyntax("leave out the colon after a header's name", offset + text.length() - 1);
    }
    for (int colon = base.indexOf(':'); colon >= 0; colon = base.indexOf(':')) {
      addModifier(base.substring(0, colon));
      base = base.substring(colon + 1);
    }
  }

  private void addModifier(String keyword) throws BadSyntax {
    switch (keyword) {
      case "raw" -> raw = true;
      case "header" -> realOnly = true;
      case "count" ->
          throw new BadSyntax("count: counts a whole list of names, so it comes first", offset);
      default -> modifiers.push(modifier(keyword));
    }
    if (modifiers.size() > MAX_MODIFIERS) {
      throw new BadSyntax("a name may have at most " + MAX_MODIFIERS + " modifiers", offset);
    }
  }

  private UnaryOperator<Field> modifier(String keyword) throws BadSyntax {
    return Modifiers.named(keyword)
        .orElseThrow(
            () ->
                new BadSyntax(
                    "unknown modifier \""
                        + keyword
                        + "\""
                        + Spelling.hint(keyword, Fields.modifierNames()),
                    offset));
  }

  /** The name without its modifiers, such as {@code received(2)}. */
  String base() {
    return base;
  }

  boolean realOnly() {
    return realOnly;
  }

  List<Field> fields() throws BadSyntax {
    List<Field> fields = new ArrayList<>();
    if (base.equals("*")) {
      Field headers = new PrefixField("", true);
      fields.add(
          (scope, form) -> {
            List<Text> values = headers.values(scope, form);
            return form.isSearched() ? Base64Runs.apartInHeaders(values) : values;
          });
      if (!realOnly) {
        SpecialValues.coveredByStar().forEach(fields::add);
      }
    } else {
      for (String name : realOnly ? List.of(base) : GROUPS.getOrDefault(base, List.of(base))) {
        fields.add(named(name, base.equals("destination") && !realOnly ? Pick.ALL : Pick.USUAL));
      }
    }
    fields.replaceAll(this::modified);
    return fields;
  }

  private Field modified(Field field) {
    Field result = raw ? Modifiers.verbatim(field, Form.RAW) : field;
    for (UnaryOperator<Field> modifier : modifiers) {
      result = modifier.apply(result);
    }
    return result;
  }

  private Field named(String text, Pick usual) throws BadSyntax {
    Matcher parts = NAME.matcher(text);
    if (!parts.matches()) {
      throw new BadSyntax(
          text.isEmpty()
              ? "a header's name is missing; a list of headers has commas but no spaces"
              : "\"" + text + "\" is not the name of a header or a value",
          offset);
    }
    String name = parts.group("name");
    boolean counted = parts.group("count") != null;
    Field field =
        parts.group("star") != null
            ? inParts(name, new PrefixField(name, realOnly), Pick.ALL)
            : single(name, pick(parts, counted ? Pick.ALL : usual));
    return counted
        ? (scope, form) -> List.of(Text.of(field.values(scope, Form.WHOLE).size()))
        : field;
  }

  private Field single(String name, Pick pick) {
    Optional<SpecialValue> special = realOnly ? Optional.empty() : SpecialValues.named(name);
    Field usual =
        special.isPresent() ? special.get().field(pick) : new HeaderField(name, pick, realOnly);
    return inParts(name, usual, pick);
  }

  private Field inParts(String name, Field usual, Pick pick) {
    return realOnly
        ? usual
        : PartValue.named(name).map(value -> value.hiding(usual, pick)).orElse(usual);
  }

  private Pick pick(Matcher parts, Pick otherwise) throws BadSyntax {
    if (parts.group("last") != null) {
      String back = parts.group("back");
      return new Pick(Pick.Kind.FROM_BACK, back == null ? 0 : Integer.parseInt(back));
    }
    if (parts.group("nth") == null) {
      return otherwise;
    }
    int nth = Integer.parseInt(parts.group("nth"));
    if (nth == 0) {
      throw new BadSyntax("the occurrences of a header are counted from 1", offset);
    }
    return new Pick(Pick.Kind.FROM_FRONT, nth - 1);
  }
}
