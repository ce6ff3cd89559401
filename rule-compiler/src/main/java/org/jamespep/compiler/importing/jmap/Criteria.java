package org.jamespep.compiler.importing.jmap;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.RegexQuote;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.field.Fields;

/**
 * The criteria of one JMAP filter. James compares the subject and other headers with regard to
 * case. It takes an address header apart, and compares each {@code Name <address>} by itself.
 */
record Criteria(JmapFilter filter, Source source, Workspace workspace) {
  private static final String HEADER = "header:";
  private static final String NOT = "not-";
  private static final Map<String, String> ADDRESS_HEADERS =
      Map.of("from", "from", "to", "to", "cc", "cc", "recipient", "to,cc");
  private static final Pattern BARE_ADDRESS =
      Pattern.compile("<?([^\\s<>\",;()]+@[^\\s<>\",;()]+)>?");
  private static final Pattern NAME_AND_ADDRESS =
      Pattern.compile("\"?([^<>\"]*[^<>\"\\s])\"?\\s*<([^<>]+)>");
  private static final Pattern PLAIN_NAME = Pattern.compile("[a-z][\\w.-]*");
  private static final Pattern LIST_PUNCTUATION = Pattern.compile("[,;:\"()]");
  private static final String ENTRY_START = "(?:^|,)\\s*";

  Condition condition() {
    List<Condition> terms = filter.criteria().stream().map(this::of).toList();
    return filter.needsAll() ? Condition.all(terms) : Condition.any(terms);
  }

  private Condition of(JmapFilter.Criterion criterion) {
    boolean negated = criterion.comparator().startsWith(NOT);
    String comparator = criterion.comparator().substring(negated ? NOT.length() : 0);
    String field = criterion.field();
    String addressHeaders = ADDRESS_HEADERS.get(field);
    Condition found;
    if (addressHeaders != null) {
      found = address(addressHeaders, comparator, criterion.value());
    } else if (field.equals("subject")) {
      found = text(field, comparator, criterion.value());
    } else if (field.startsWith(HEADER)) {
      found =
          header(
              field.substring(HEADER.length()).toLowerCase(Locale.ROOT),
              comparator,
              criterion.value());
    } else {
      found = new Condition.Unknown("PEP has no test of the field \"" + field + "\"");
    }
    return negated ? found.not() : found;
  }

  /** James does not decode it. */
  private static Condition header(String name, String comparator, String value) {
    return PLAIN_NAME.matcher(name).matches()
        ? text("raw:" + (Fields.isSpecial(name) ? HEADER : "") + name, comparator, value)
        : new Condition.Unknown("a rule cannot name the header \"" + name + "\"");
  }

  private static Condition text(String fields, String comparator, String value) {
    return switch (comparator) {
      case "contains" -> withCase(fields, TestName.CONTAINS, value, "%s");
      case "exactly-equals" -> withCase(fields, TestName.IS, value, "^%s$");
      case "start-with" -> withCase(fields, TestName.BEGINS, value, "^%s");
      default -> unknown(comparator);
    };
  }

  private static Condition withCase(String fields, TestName plain, String value, String regex) {
    return value.toLowerCase(Locale.ROOT).equals(value.toUpperCase(Locale.ROOT))
        ? Condition.test(fields, plain, value)
        : Condition.test(fields, TestName.REGEX, "(?-i)" + regex.formatted(RegexQuote.of(value)));
  }

  private Condition address(String fields, String comparator, String value) {
    return switch (comparator) {
      case "contains" -> {
        Condition contains = Condition.test(fields, TestName.CONTAINS, value);
        yield LIST_PUNCTUATION.matcher(value).find()
            ? approximately(contains, "PEP searches the whole header, and James each address in it")
            : contains;
      }
      case "exactly-equals" -> sameAddress(fields, value.strip());
      case "start-with" ->
          approximately(
              Condition.test(fields, TestName.REGEX, "(?-i)" + ENTRY_START + RegexQuote.of(value)),
              "PEP also tries the start of an address that has a name before it");
      default -> unknown(comparator);
    };
  }

  /** A name alone or an address alone equals either part of an entry. */
  private Condition sameAddress(String fields, String value) {
    Matcher both = NAME_AND_ADDRESS.matcher(value);
    if (both.matches()) {
      return Condition.test(
          fields, TestName.REGEX, named(both.group(1)) + RegexQuote.of(both.group(2)) + ">");
    }
    Matcher bare = BARE_ADDRESS.matcher(value);
    if (!bare.matches()) {
      Condition name = Condition.test(fields, TestName.REGEX, named(value));
      return LIST_PUNCTUATION.matcher(value).find()
          ? approximately(name, "James reads this value as a list of addresses, and PEP as a name")
          : name;
    }
    Condition address = Condition.test(fields, TestName.IS, bare.group(1));
    // Only a forger uses an address as a name, which is not worth a regex in a rule that files.
    return filter.action().dropsOrSends()
        ? address.or(Condition.test(fields, TestName.REGEX, named(bare.group(1))))
        : address;
  }

  private static String named(String name) {
    return ENTRY_START + "\"?" + RegexQuote.of(name) + "\"?\\s*<";
  }

  private Condition approximately(Condition condition, String how) {
    if (filter.action().dropsOrSends()) {
      return new Condition.Unknown(how + ", so the rule might drop or send other mail");
    }
    workspace.approximate(source, how);
    return condition;
  }

  private static Condition unknown(String comparator) {
    return new Condition.Unknown("PEP has no comparator \"" + comparator + "\"");
  }
}
