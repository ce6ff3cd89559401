package org.jamespep.matchers.smtp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Addresses;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.text.Spelling;

/** The functions that expressions can call. Positions and lengths count characters. */
final class SmtpFunctions {
  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{Punct}\\p{IsPunctuation}]");
  private static final Pattern POSSIBLE_IP =
      Pattern.compile(
          "(?i)(?<![0-9.])[0-9]{1,3}(?:\\.[0-9]{1,3}){3}(?!\\.?[0-9])"
              + "|(?<![\\w:])(?:ipv6:)?[0-9a-f]{0,4}:[0-9a-f:.]{0,44}[0-9a-f:]");
  private static final int RANDOM_BOUND = 32768;

  private interface Body {
    Operand apply(SmtpScope scope, List<Operand> args) throws CannotTell;
  }

  private record Definition(int fewest, int most, Body body) {}

  private static final Map<String, Definition> ALL =
      Map.ofEntries(
          define(
              "istrustedip",
              1,
              1,
              (scope, args) ->
                  Operand.of(
                      scope.folder().standingOfIp(args.get(0).string())
                          == FilterDocument.Standing.TRUSTED)),
          define(
              "isspamip",
              1,
              1,
              (scope, args) ->
                  Operand.of(
                      scope.folder().standingOfIp(args.get(0).string())
                          == FilterDocument.Standing.SPAM)),
          define(
              "istrustedaddress",
              1,
              1,
              (scope, args) ->
                  Operand.of(standing(scope, args.get(0)) == FilterDocument.Standing.TRUSTED)),
          define(
              "isspamaddress",
              1,
              1,
              (scope, args) ->
                  Operand.of(standing(scope, args.get(0)) == FilterDocument.Standing.SPAM)),
          define(
              "inblocklist",
              1,
              2,
              (scope, args) -> Operand.of(count(scope, FilterFolder.SUBJECT_BLOCK, args, 0) > 0)),
          define(
              "inwordlist",
              2,
              3,
              (scope, args) -> Operand.of(count(scope, args.get(0).string(), args, 1) > 0)),
          define(
              "wordcount",
              2,
              3,
              (scope, args) -> Operand.of(count(scope, args.get(0).string(), args, 1))),
          define(
              "hasip",
              2,
              2,
              (scope, args) -> Operand.of(hasIp(args.get(0).string(), args.get(1).string()))),
          define("allcaps", 1, 1, (scope, args) -> Operand.of(isAllCaps(args.get(0).string()))),
          define(
              "punctcount",
              1,
              1,
              (scope, args) ->
                  Operand.of(PUNCTUATION.matcher(args.get(0).string()).results().count())),
          define("length", 1, 1, (scope, args) -> Operand.of(length(args.get(0).string()))),
          define(
              "upper",
              1,
              1,
              (scope, args) -> Operand.of(args.get(0).string().toUpperCase(Locale.ROOT))),
          define(
              "lower",
              1,
              1,
              (scope, args) -> Operand.of(args.get(0).string().toLowerCase(Locale.ROOT))),
          define(
              "rand",
              0,
              0,
              (scope, args) ->
                  Operand.of(
                      java.util.concurrent.ThreadLocalRandom.current().nextInt(RANDOM_BOUND))),
          define("substr", 2, 3, (scope, args) -> substring(args)),
          define("indexof", 2, 2, SmtpFunctions::indexOf),
          define("split", 3, 3, SmtpFunctions::split),
          define(
              "seenheader",
              1,
              1,
              (scope, args) ->
                  Operand.of(!scope.timeline().seen(args.get(0).text().folded()).isEmpty())));

  private SmtpFunctions() {}

  private static Map.Entry<String, Definition> define(
      String name, int fewest, int most, Body body) {
    return Map.entry(name, new Definition(fewest, most, body));
  }

  static Formula call(String name, List<Formula> arguments, int offset) throws BadSyntax {
    Definition function = ALL.get(name);
    if (function == null) {
      throw new BadSyntax("unknown function @" + name + Spelling.hint(name, ALL.keySet()), offset);
    }
    if (arguments.size() < function.fewest || arguments.size() > function.most) {
      String wanted =
          function.fewest + (function.most > function.fewest ? " or " + function.most : "");
      throw new BadSyntax(
          "@"
              + name
              + " takes "
              + wanted
              + (function.most == 1 ? " argument" : " arguments")
              + ", not "
              + arguments.size(),
          offset);
    }
    return scope -> {
      List<Operand> values = new ArrayList<>();
      for (Formula argument : arguments) {
        Operand value = argument.evaluate(scope);
        scope.chargeFor(value.string().length());
        values.add(value);
      }
      return function.body.apply(scope, values);
    };
  }

  private static FilterDocument.Standing standing(SmtpScope scope, Operand value)
      throws CannotTell {
    return scope
        .folder()
        .standingOfAddresses(Addresses.in(scope.timeline().undecoded(value.text()).value()));
  }

  private static int count(SmtpScope scope, String list, List<Operand> args, int subject)
      throws CannotTell {
    boolean exactCase =
        args.size() > subject + 1
            && args.get(subject + 1).isTrue()
            && !args.get(subject + 1).text().folded().equals("false");
    return scope.folder().phrases(list).count(args.get(subject).text(), exactCase);
  }

  /** Compares addresses and not their text, since IPv6 has many spellings. */
  private static boolean hasIp(String text, String ip) {
    Optional<IpAddress> sought = IpAddress.parse(ip);
    return sought.isPresent()
        && POSSIBLE_IP
            .matcher(text)
            .results()
            .anyMatch(found -> IpAddress.parse(found.group()).equals(sought));
  }

  private static boolean isAllCaps(String text) {
    return text.codePoints().anyMatch(Character::isLetter)
        && text.codePoints().noneMatch(Character::isLowerCase);
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  private static Operand substring(List<Operand> args) throws CannotTell {
    String text = args.get(0).string();
    int length = length(text);
    int start = clamp(args.get(1).number(), length);
    int count = args.size() > 2 ? clamp(args.get(2).number(), length - start) : length - start;
    int from = text.offsetByCodePoints(0, start);
    return Operand.of(text.substring(from, text.offsetByCodePoints(from, count)));
  }

  private static int clamp(long number, int most) {
    return (int) Math.max(0, Math.min(number, most));
  }

  private static Operand indexOf(SmtpScope scope, List<Operand> args) throws CannotTell {
    String text = args.get(0).string();
    int at = text.indexOf(sought(scope, args));
    return Operand.of(at < 0 ? -1 : text.codePointCount(0, at));
  }

  /** The second argument. Both may be the sender's, and a search can take their product. */
  private static String sought(SmtpScope scope, List<Operand> args) throws CannotTell {
    String part = args.get(1).string();
    scope.budget().charge((long) args.get(0).string().length() * part.length() / 4);
    return part;
  }

  private static Operand split(SmtpScope scope, List<Operand> args) throws CannotTell {
    String text = args.get(0).string();
    String separator = sought(scope, args);
    if (separator.isEmpty()) {
      throw new CannotTell("the separator of @split is empty");
    }
    long wanted = args.get(2).number();
    int start = 0;
    for (long field = 0; field <= wanted; field++) {
      int end = text.indexOf(separator, start);
      if (field == wanted) {
        return Operand.of(text.substring(start, end < 0 ? text.length() : end));
      }
      if (end < 0) {
        break;
      }
      start = end + separator.length();
    }
    return Operand.Chars.EMPTY;
  }
}
