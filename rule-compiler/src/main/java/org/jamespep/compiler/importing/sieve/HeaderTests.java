package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.field.DatePart;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.message.Header;

/** Translates the tests of headers and of the envelope. */
final class HeaderTests {
  private static final String INDEX = " index= last ";
  private static final List<String> PARTS = List.of("all", "localpart", "domain", "user", "detail");
  private static final Pattern IN_MAIL = Pattern.compile("[!-9;-~]++");
  private static final Pattern IN_RULES = Pattern.compile("[\\w$][\\w.$+&!'/-]*+");
  private static final Pattern LIKE_VARIABLE = Pattern.compile("_.*|branch\\d++");
  private static final Pattern PLAIN_ADDRESS =
      Pattern.compile("(?i)(?!.*xn--)[\\w.+-]++@[\\w.-]++");
  private static final Pattern ZONE = Pattern.compile("[+-]\\d{4}");

  /** An index that runs over several headers takes a term for each way to get there. */
  private static final int MAX_INDEX_TERMS = 12;

  private interface Test {
    Condition of(Tested headers) throws Untranslatable;
  }

  private final Variables variables;
  private final Groups groups;
  private final Set<String> preamble;

  /**
   * @param preamble gets the lines that the rules must start with
   */
  HeaderTests(Variables variables, Groups groups, Set<String> preamble) {
    this.variables = variables;
    this.groups = groups;
    this.preamble = preamble;
  }

  Condition exists(Call test) throws Untranslatable {
    List<Condition> each = new ArrayList<>();
    for (String name : new Arguments(test, "").counting(1, 1).strings(0)) {
      each.add(headers(names(List.of(name))).exists());
    }
    return Condition.all(each);
  }

  Condition header(Call test) throws Untranslatable {
    Arguments arguments = new Arguments(test, INDEX + Match.TAGS).counting(2, 2);
    return picked(arguments, match(test, arguments)::of);
  }

  Condition address(Call test) throws Untranslatable {
    Arguments arguments =
        new Arguments(test, String.join(" ", PARTS) + INDEX + Match.TAGS).counting(2, 2);
    Match match = match(test, arguments);
    String part = match.isCount() ? "all" : part(arguments);
    return picked(
        arguments,
        headers -> {
          if (!part.equals("all")) {
            return match.of(headers.under(part + ":"));
          }
          return match.isOneOf(PLAIN_ADDRESS)
                  && headers.names().stream().allMatch(Header::holdsAddresses)
              ? match.of(headers.under(""))
              : match.of(headers.under("address:"));
        });
  }

  Condition envelope(Call test) throws Untranslatable {
    Arguments arguments =
        new Arguments(test, String.join(" ", PARTS) + " " + Match.TAGS).counting(2, 2);
    Match match = match(test, arguments);
    String part = match.isCount() ? "all" : part(arguments);
    String modifier = part.equals("all") ? "" : part + ":";
    List<String> names = new ArrayList<>();
    for (String name : arguments.strings(0)) {
      names.add(
          switch (variables.constant(name).toLowerCase(Locale.ROOT)) {
            case "from" -> part.equals("domain") ? "senderdomain" : modifier + "senderaddress";
            case "to" -> modifier + "envelope-to";
            default -> throw new Untranslatable("PEP has no envelope part like \"" + name + "\"");
          });
    }
    return match.of(new Tested(names, Tested.Kind.OTHER));
  }

  Condition date(Call test) throws Untranslatable {
    Arguments arguments =
        new Arguments(test, "zone= originalzone" + INDEX + Match.TAGS).counting(3, 3);
    String modifiers =
        datePart(arguments.string(1))
            + (arguments.has("originalzone") ? "" : zone(arguments, "local:"));
    List<String> names = names(List.of(arguments.string(0)));
    Match match = match(test, arguments);
    return nth(
        names,
        arguments.number("index").orElse(1),
        arguments.has("last"),
        header -> match.of(header.under(modifiers)));
  }

  Condition currentDate(Call test) throws Untranslatable {
    Arguments arguments = new Arguments(test, "zone= " + Match.TAGS).counting(2, 2);
    return match(test, arguments)
        .of(Tested.one(datePart(arguments.string(0)) + zone(arguments, "") + "now"));
  }

  private String datePart(String written) throws Untranslatable {
    String part = variables.constant(written).toLowerCase(Locale.ROOT);
    if (Stream.of(DatePart.values()).noneMatch(each -> each.name().equalsIgnoreCase(part))) {
      throw new Untranslatable("\"" + written + "\" is not a part of a date");
    }
    return part + ":";
  }

  /** Dovecot takes a malformed zone for the local one. */
  private String zone(Arguments arguments, String local) throws Untranslatable {
    String zone = variables.constant(arguments.string("zone").orElse(""));
    if (!ZONE.matcher(zone).matches()) {
      return local;
    }
    return zone.endsWith("0000") ? "utc:" : "utc" + zone + ":";
  }

  private Match match(Call test, Arguments arguments) throws Untranslatable {
    return new Match(arguments, variables, groups.useAfter(test));
  }

  private static String part(Arguments arguments) {
    return PARTS.stream().filter(arguments::has).findFirst().orElse("all");
  }

  private Condition picked(Arguments arguments, Test test) throws Untranslatable {
    List<String> names = names(arguments.strings(0));
    long index = arguments.number("index").orElse(0);
    if (index == 0) {
      preamble.add("enable allheaders");
      return test.of(headers(names));
    }
    if (names.size() > 1
        && (arguments.has("count")
            || Math.pow((double) index, names.size() - 1) * names.size() > MAX_INDEX_TERMS)) {
      throw new Untranslatable("PEP counts the occurrences of one header at a time");
    }
    if (arguments.has("last")) {
      Collections.reverse(names);
    }
    return nth(names, index, arguments.has("last"), test);
  }

  /** The count goes on from the occurrences of one header to those of the next. */
  private static Condition nth(List<String> names, long index, boolean fromBack, Test test)
      throws Untranslatable {
    if (names.isEmpty()) {
      return Condition.FALSE;
    }
    String name = names.get(0);
    String pick = !fromBack ? "(" + index + ")" : index == 1 ? "(#)" : "(#-" + (index - 1) + ")";
    Condition found = test.of(new Tested(List.of(name + pick), Tested.Kind.HEADERS));
    for (int count = 0; count < index && names.size() > 1; count++) {
      Condition has =
          Condition.test(
              name.replaceFirst("^(header:)?", "$1#"), TestName.IS, Integer.toString(count));
      found = found.or(has.and(nth(names.subList(1, names.size()), index - count, fromBack, test)));
    }
    return found;
  }

  /** Dovecot has put the envelope's sender into a Return-Path by the time that a script runs. */
  private static Tested headers(List<String> names) {
    return new Tested(
        names.stream()
            .flatMap(
                name ->
                    name.equals("header:return-path")
                        ? Stream.of("return-path", name)
                        : Stream.of(name))
            .toList(),
        Tested.Kind.HEADERS);
  }

  /** As a rule has them. Those that no header can have are left out. */
  private List<String> names(List<String> written) throws Untranslatable {
    List<String> names = new ArrayList<>();
    for (String each : written) {
      String name = variables.constant(each).toLowerCase(Locale.ROOT);
      if (IN_RULES.matcher(name).matches()) {
        boolean isHidden =
            Fields.isSpecial(name)
                || LIKE_VARIABLE.matcher(name).matches()
                || Condition.test(name, TestName.IS, "") instanceof Condition.Unknown;
        names.add(isHidden ? "header:" + name : name);
      } else if (IN_MAIL.matcher(name).matches()) {
        throw new Untranslatable("a rule cannot name the header \"" + each + "\"");
      }
    }
    return names;
  }
}
