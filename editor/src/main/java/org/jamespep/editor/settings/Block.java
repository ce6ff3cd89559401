package org.jamespep.editor.settings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Some lines of a mailrule that belong to one setting, and what they say. */
final class Block {
  /** Each undoes something that the user's own rules may have left in force, or left running. */
  static final List<String> RESETS =
      List.of("timeframe", Period.LIFT, "disable multimatch", "stop if taken");

  private static final Pattern SENDING = Pattern.compile("(\\w+) if (.+) to " + Quoted.PATTERN);
  private static final Pattern AND = Pattern.compile(" and (?=from)");
  private static final List<String> OLD_VACATION =
      List.of(
          "enable replycache",
          "enable multimatch",
          "keep if true with " + Quoted.of(ReplyText.FILE),
          "disable multimatch");

  enum Origin {
    SETTINGS,
    WIZARD,
    /** A vacation as 0.1.0 wrote it, which keeps whatever it answers. */
    OLD_WIZARD,
    /** The rule of the manual that screens strangers. */
    MANUAL
  }

  final Place place;
  final Origin origin;
  final int begin;

  /** The index after its last line. */
  int end;

  boolean isReadable = true;
  final Choices choices = new Choices();
  final List<String> resets = new ArrayList<>();

  /** The allowed senders that its lines rely on. */
  final Set<Sender> excepted = new HashSet<>();

  /** The addresses that its lines forward to, in step with the setting for that. */
  final List<String> forwardsTo = new ArrayList<>();

  private Block(Place place, Origin origin, int begin, int end) {
    this.place = place;
    this.origin = origin;
    this.begin = begin;
    this.end = end;
  }

  /** The block that starts at this index of the stripped lines. */
  static Optional<Block> at(List<String> lines, int index) {
    String line = lines.get(index);
    if (line.equals(Choices.SCREEN)) {
      Block block = new Block(Place.SCREENING, Origin.MANUAL, index, index + 1);
      block.choices.screens = true;
      return Optional.of(block);
    }
    return line.startsWith("#")
        ? Place.headed(line)
            .map(place -> ofSettings(place, lines, index))
            .or(() -> ofWizard(lines, index))
        : Optional.empty();
  }

  private static Block ofSettings(Place place, List<String> lines, int begin) {
    Block block = new Block(place, Origin.SETTINGS, begin, begin + 1);
    int last = begin + 1;
    while (last < lines.size()
        && !lines.get(last).equals(Place.END)
        && Place.headed(lines.get(last)).isEmpty()) {
      last++;
    }
    block.isReadable = last < lines.size() && lines.get(last).equals(Place.END);
    if (block.isReadable) {
      block.end = last + 1;
      List<String> body =
          lines.subList(begin + 1, last).stream().filter(line -> !line.isEmpty()).toList();
      if (!place.isAbove) {
        body.stream().takeWhile(RESETS::contains).forEach(block.resets::add);
      }
      body = body.subList(block.resets.size(), body.size());
      block.isReadable = block.read(body);
    }
    return block;
  }

  /** A block whose lines were all deleted by hand is a setting that is off. */
  private boolean read(List<String> body) {
    if (body.isEmpty()) {
      return true;
    }
    return switch (place) {
      case BLOCKED -> body.stream().allMatch(this::readBlocked);
      case ALLOWED -> body.stream().allMatch(this::readAllowed);
      case VACATION -> {
        int read = 0;
        for (int more = 1; more > 0; read += more) {
          more = readVacation(body.subList(read, body.size()), List.of(Period.RULE));
        }
        yield read == body.size();
      }
      case FORWARDING -> {
        choices.forward =
            target(body.get(0), "mirror", "not junk").map(to -> new Choices.Forward(to, true));
        yield body.size() == 1 && choices.forward.isPresent();
      }
      case NO_COPY -> {
        target(body.get(0), "forward", "not junk").ifPresent(forwardsTo::add);
        yield body.size() == forwardsTo.size();
      }
      case SPAM -> readSpam(body) == body.size();
      case SCREENING -> {
        choices.screens = true;
        yield body.equals(choices.linesFor(place));
      }
    };
  }

  /** The wizard left no mark at the end of its lines, so an unreadable block is its heading. */
  private static Optional<Block> ofWizard(List<String> lines, int begin) {
    String heading = lines.get(begin);
    List<String> rest = lines.subList(begin + 1, lines.size());
    String rule = rest.isEmpty() ? "" : rest.get(0);
    Optional<Place> place = WizardHeadings.placeOf(heading);
    // To forward mail with a certain subject is an ordinary rule.
    if (place.isEmpty() || rule.matches("(?:copy|forward) if subject .*")) {
      return Optional.empty();
    }
    boolean isOld = heading.equals(WizardHeadings.OLD_VACATION);
    Block block =
        new Block(place.get(), isOld ? Origin.OLD_WIZARD : Origin.WIZARD, begin, begin + 1);
    int count =
        switch (block.place) {
          case BLOCKED -> block.readBlocked(rule) ? 1 : 0;
          case ALLOWED -> rule.startsWith("keep") && block.readAllowed(rule) ? 1 : 0;
          case VACATION -> block.readVacation(rest, isOld ? OLD_VACATION : List.of(Period.RULE));
          case SPAM -> block.readSpam(rest);
          default -> {
            block.choices.forward =
                Stream.of("copy", "forward")
                    .flatMap(
                        verb ->
                            target(rule, verb, "true")
                                .map(to -> new Choices.Forward(to, verb.equals("copy")))
                                .stream())
                    .findFirst();
            yield block.choices.forward.isPresent() ? 1 : 0;
          }
        };
    block.end += count;
    block.isReadable = count > 0 && !block.isContinuedByHand(lines);
    if (!block.isReadable) {
      block.end = begin + 1;
    }
    return Optional.of(block);
  }

  /** Whether the next line closes a window or a jump around it, or builds on its spam points. */
  private boolean isContinuedByHand(List<String> lines) {
    String next =
        lines.subList(end, lines.size()).stream()
            .filter(line -> !line.isEmpty())
            .findFirst()
            .orElse("");
    return next.matches("(?i)timeframe|daterange|@.*")
        || (place == Place.SPAM && next.matches("(?i)[^#].*SpamPoints.*|include spam.*"));
  }

  private boolean readBlocked(String line) {
    String start = "delete if ";
    if (!line.startsWith(start)) {
      return false;
    }
    String[] tests = AND.split(line.substring(start.length()), -1);
    Optional<Sender> sender = Sender.testedBy(tests[0]);
    List<Sender> spared =
        Stream.of(tests).skip(1).flatMap(test -> Sender.exceptedBy(test).stream()).toList();
    sender.ifPresent(choices.blocked::add);
    excepted.addAll(spared);
    return sender.isPresent() && spared.size() == tests.length - 1;
  }

  private boolean readAllowed(String line) {
    String start = "keep if ";
    Matcher sending = SENDING.matcher(line);
    Optional<Sender> sender = Optional.empty();
    if (line.startsWith(start)) {
      sender = Sender.testedBy(line.substring(start.length()));
    } else if (sending.matches() && sending.group(1).equals("forward")) {
      sender = Sender.testedBy(sending.group(2));
      forwardsTo.add(Quoted.read(sending.group(3)));
    }
    sender.ifPresent(choices.allowed::add);
    return sender.isPresent();
  }

  /** Returns how many lines it has read. */
  private int readVacation(List<String> lines, List<String> answering) {
    Optional<Period> dated = lines.stream().findFirst().flatMap(Period::on);
    List<String> wanted = new ArrayList<>(answering);
    if (dated.isPresent()) {
      wanted.add(0, lines.get(0));
      wanted.add(Period.LIFT);
    }
    if (!startsWith(lines, wanted)) {
      return 0;
    }
    choices.vacations.add(dated.orElse(Period.ALWAYS));
    return wanted.size();
  }

  /** Returns how many lines it has read. */
  private int readSpam(List<String> lines) {
    Stream.of(SpamLevel.values())
        .filter(level -> startsWith(lines, level.lines()))
        .forEach(level -> choices.spam = level);
    return choices.spam.lines().size();
  }

  private static boolean startsWith(List<String> lines, List<String> start) {
    return lines.size() >= start.size() && lines.subList(0, start.size()).equals(start);
  }

  private static Optional<String> target(String line, String action, String test) {
    Matcher rule = SENDING.matcher(line);
    return rule.matches() && rule.group(1).equals(action) && rule.group(2).equals(test)
        ? Optional.of(Quoted.read(rule.group(3)))
        : Optional.empty();
  }

  /** Whether all its lines are known, so that they can be moved. */
  boolean isWhole() {
    return isReadable || end > begin + 1;
  }

  /** Whether it ends the rules for all the mail that reaches it. */
  boolean takesAll() {
    return place == Place.NO_COPY || (place == Place.FORWARDING && origin == Origin.WIZARD);
  }

  /** Whether it was put below the user's own rules, with a blank line before it. */
  boolean wasPutBelow() {
    return origin == Origin.WIZARD
        ? place == Place.SPAM || takesAll()
        : origin == Origin.OLD_WIZARD || !place.isAbove;
  }

  /** Whether, standing above the other, it keeps that from working for some mail. */
  boolean defeats(Block lower) {
    if (takesAll()) {
      return true;
    }
    boolean meantForAllMail = lower.place == Place.VACATION || lower.place == Place.FORWARDING;
    return switch (place) {
      case BLOCKED ->
          lower.choices.allowed.stream()
              .anyMatch(
                  sender ->
                      !excepted.contains(sender)
                          && sender.within().stream().anyMatch(choices.blocked::contains));
      case VACATION ->
          origin == Origin.OLD_WIZARD && lower.place != Place.ALLOWED && lower.place != place;
      case ALLOWED -> meantForAllMail;
      case SPAM -> lower.place == Place.ALLOWED || lower.place == Place.BLOCKED;
      case SCREENING -> lower.place != Place.NO_COPY;
      default -> false;
    };
  }
}
