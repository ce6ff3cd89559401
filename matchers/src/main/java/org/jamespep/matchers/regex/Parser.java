package org.jamespep.matchers.regex;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.regex.Node.Anchor;
import org.jamespep.matchers.regex.Node.Atomic;
import org.jamespep.matchers.regex.Node.Backreference;
import org.jamespep.matchers.regex.Node.Call;
import org.jamespep.matchers.regex.Node.Capture;
import org.jamespep.matchers.regex.Node.Choice;
import org.jamespep.matchers.regex.Node.Conditional;
import org.jamespep.matchers.regex.Node.Grapheme;
import org.jamespep.matchers.regex.Node.GroupName;
import org.jamespep.matchers.regex.Node.InCall;
import org.jamespep.matchers.regex.Node.IsSet;
import org.jamespep.matchers.regex.Node.LineFeed;
import org.jamespep.matchers.regex.Node.Literal;
import org.jamespep.matchers.regex.Node.Look;
import org.jamespep.matchers.regex.Node.OneOf;
import org.jamespep.matchers.regex.Node.Repeat;
import org.jamespep.matchers.regex.Node.ResetStart;
import org.jamespep.matchers.regex.Node.Sequence;
import org.jamespep.matchers.regex.Node.Verb;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/** Turns a pattern into a {@link Tree}. Whatever it does not know, it refuses. */
final class Parser {
  private static final int MAX_COUNT = 65_535;
  private static final int MAX_LABEL = 255;
  private static final int MAX_ACCENTS = 100;
  private static final CharSet MARKS = UnicodeProperties.categories("m");
  private static final CharSet PATTERN_SPACE =
      CharSet.ranges("\t\r  \u0085\u0085\u200e\u200f\u2028\u2029");
  private static final Node WHITE_SPACE =
      new Repeat(new OneOf(CharSet.ranges("\t\r  \u00a0\u00a0")), 1, Node.UNBOUNDED, true);
  private static final Node FAIL = new Verb(Verb.Kind.FAIL, "");
  private static final Node LINE_BREAK =
      new Atomic(
          new Choice(List.of(new Literal("\r\n", false), new OneOf(NamedSets.VERTICAL_SPACE))));

  private record LookSpelling(
      boolean behind, boolean negated, boolean atomic, List<String> openers) {}

  private static final List<LookSpelling> LOOKS =
      List.of(
          new LookSpelling(false, false, true, List.of("(?=", "(*pla:", "(*positive_lookahead:")),
          new LookSpelling(false, true, true, List.of("(?!", "(*nla:", "(*negative_lookahead:")),
          new LookSpelling(true, false, true, List.of("(?<=", "(*plb:", "(*positive_lookbehind:")),
          new LookSpelling(true, true, true, List.of("(?<!", "(*nlb:", "(*negative_lookbehind:")),
          new LookSpelling(
              false, false, false, List.of("(?*", "(*napla:", "(*non_atomic_positive_lookahead:")),
          new LookSpelling(
              true,
              false,
              false,
              List.of("(?<*", "(*naplb:", "(*non_atomic_positive_lookbehind:")));

  private record Count(int min, int max) {}

  private final Cursor in;
  private final Tree.Settings settings;
  private final Escapes escapes;
  private final ClassParser classes;
  private final Groups groups = new Groups();
  private final Set<Verb.Kind> verbs = EnumSet.noneOf(Verb.Kind.class);
  private Flags flags = Flags.DEFAULT;

  private final boolean looseSpaces;

  private Parser(String pattern, boolean looseSpaces) {
    this.looseSpaces = looseSpaces;
    in = new Cursor(pattern);
    settings = settings(in);
    escapes = new Escapes(in, settings.unicodeClasses());
    classes = new ClassParser(in, escapes, settings.unicodeClasses());
  }

  static Tree parse(String pattern) throws BadSyntax {
    return parse(pattern, false);
  }

  /** With {@code looseSpaces}, a lone space stands for any run of white space. */
  static Tree parse(String pattern, boolean looseSpaces) throws BadSyntax {
    return new Parser(pattern, looseSpaces).tree();
  }

  /** Composing sorts each run of accents, in a time that grows with the square of its length. */
  static String composed(String text) throws BadSyntax {
    int run = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      run = MARKS.contains(text.codePointAt(i)) ? run + 1 : 0;
      if (run > MAX_ACCENTS) {
        throw new BadSyntax("the regex has more than " + MAX_ACCENTS + " accents in a row");
      }
    }
    return Text.of(text).composed();
  }

  private static Tree.Settings settings(Cursor in) {
    boolean unicodeClasses = false;
    boolean crEndsLine = true;
    boolean skipsAhead = true;
    while (true) {
      if (in.take("(*UCP)")) {
        unicodeClasses = true;
      } else if (in.take("(*LF)")) {
        crEndsLine = false;
      } else if (in.take("(*NO_START_OPT)")) {
        skipsAhead = false;
      } else if (!in.take("(*UTF)") && !in.take("(*NO_AUTO_POSSESS)")) {
        return new Tree.Settings(unicodeClasses, crEndsLine, skipsAhead);
      }
    }
  }

  private Tree tree() throws BadSyntax {
    Node root = choice(branches(false));
    if (in.peek() != Cursor.END) {
      throw in.error("this ) has no (");
    }
    groups.close(0, root);
    return new Tree(root, groups, settings, verbs, settings.crEndsLine() && !escapes.sawCr());
  }

  private static Node choice(List<Node> branches) {
    return branches.size() == 1 ? branches.get(0) : new Choice(branches);
  }

  private List<Node> branches(boolean sameNumbers) throws BadSyntax {
    List<Node> branches = new ArrayList<>();
    int before = groups.latest();
    int highest = before;
    do {
      if (sameNumbers) {
        groups.continueFrom(before);
      }
      branches.add(sequence());
      highest = Math.max(highest, groups.latest());
    } while (in.take("|"));
    groups.continueFrom(highest);
    return branches;
  }

  private Node sequence() throws BadSyntax {
    List<Node> parts = new ArrayList<>();
    boolean afterSpace = false;
    skipIgnored();
    while (in.quoting() || (in.peek() != Cursor.END && !in.atOneOf("|)"))) {
      boolean grouped = !in.quoting() && in.at("(");
      boolean isSpace = in.peek() == ' ';
      Node atom = atom();
      skipIgnored();
      if (looseSpaces && isSpace && !afterSpace && !in.atOneOf(" *+?{")) {
        parts.add(WHITE_SPACE);
      } else if (atom != null) {
        boolean repeatable =
            grouped
                ? !(atom instanceof Verb verb) || verb.kind() == Verb.Kind.ACCEPT
                : !(atom instanceof Anchor || atom instanceof ResetStart);
        parts.add(repeatable ? repeated(atom) : atom);
        skipIgnored();
      }
      afterSpace = isSpace;
    }
    List<Node> joined = joinLiterals(parts);
    return joined.size() == 1 ? joined.get(0) : new Sequence(joined);
  }

  /** Also composes accents that were written as escapes, since the text is composed. */
  private static List<Node> joinLiterals(List<Node> parts) throws BadSyntax {
    List<Node> joined = new ArrayList<>();
    int i = 0;
    while (i < parts.size()) {
      if (parts.get(i) instanceof Literal first) {
        StringBuilder run = new StringBuilder();
        for (;
            i < parts.size()
                && parts.get(i) instanceof Literal next
                && next.caseBlind() == first.caseBlind();
            i++) {
          run.append(next.text());
        }
        joined.add(new Literal(composed(run.toString()), first.caseBlind()));
      } else {
        joined.add(parts.get(i++));
      }
    }
    return joined;
  }

  private void skipIgnored() throws BadSyntax {
    while (!in.quoting()) {
      if (in.take("(?#")) {
        in.until(")");
      } else if (flags.extended() && PATTERN_SPACE.contains(in.peek())) {
        in.next();
      } else if (flags.extended() && in.take("#")) {
        while (notLineEnd().contains(in.peek())) {
          in.next();
        }
      } else {
        return;
      }
    }
  }

  private CharSet notLineEnd() {
    return settings.crEndsLine() ? NamedSets.NOT_CR_OR_LF : NamedSets.NOT_LF;
  }

  private Node repeated(Node atom) throws BadSyntax {
    Count count = in.quoting() ? null : count();
    if (count == null) {
      return atom;
    }
    Node body = atom instanceof Literal ? joinLiterals(List.of(atom)).get(0) : atom;
    skipIgnored();
    if (!in.quoting() && in.take("+")) {
      return new Atomic(new Repeat(body, count.min(), count.max(), true));
    }
    boolean reversed = !in.quoting() && in.take("?");
    return new Repeat(body, count.min(), count.max(), reversed == flags.ungreedy());
  }

  /** Takes a quantifier if one comes next. Braces that do not form one are ordinary text. */
  private @Nullable Count count() throws BadSyntax {
    if (in.atOneOf("*+?")) {
      int c = in.next();
      return new Count(c == '+' ? 1 : 0, c == '?' ? 1 : Node.UNBOUNDED);
    }
    int start = in.offset();
    if (!in.take("{")) {
      return null;
    }
    int min = bound();
    int max = in.take(",") ? bound() : min;
    if ((min < 0 && max < 0) || !in.take("}")) {
      in.moveTo(start);
      return null;
    }
    if (Math.max(min, max) > MAX_COUNT) {
      throw new BadSyntax("a repeat count is at most " + MAX_COUNT, start);
    }
    if (max >= 0 && max < min) {
      throw new BadSyntax("these repeat counts run backwards", start);
    }
    return new Count(Math.max(min, 0), max < 0 ? Node.UNBOUNDED : max);
  }

  private int bound() {
    in.skipBlanks();
    int bound = in.decimal();
    in.skipBlanks();
    return bound;
  }

  /** Gives null for an option setting, which matches nothing and cannot be repeated. */
  private @Nullable Node atom() throws BadSyntax {
    if (in.take(Escapes.NOTHING)) {
      return Node.EMPTY;
    }
    if (in.quoting() || in.at(Escapes.CODE_POINT)) {
      return character();
    }
    int start = in.offset();
    if (count() != null) {
      throw new BadSyntax("there is nothing here to repeat", start);
    }
    if (in.take(".")) {
      return new OneOf(flags.dotAll() ? CharSet.ALL : notLineEnd());
    }
    if (in.take("^")) {
      return flags.multiline() ? Anchor.LINE_START : Anchor.TEXT_START;
    }
    if (in.take("$")) {
      return flags.multiline() ? Anchor.LINE_END : Anchor.LAST_LINE_END;
    }
    if (in.at("[[:<:]]") || in.at("[[:>:]]")) {
      boolean behind = in.until("]]").contains(">");
      Node word = new OneOf(NamedSets.word(settings.unicodeClasses()));
      return new Sequence(List.of(Anchor.WORD_EDGE, new Look(word, behind, false, true, start)));
    }
    return switch (in.peek()) {
      case '[' -> new OneOf(classes.bracketed(flags));
      case '(' -> group();
      case '\\' -> escape();
      default -> character();
    };
  }

  private Node character() throws BadSyntax {
    int c = escapes.character();
    return c == '\n' ? new LineFeed() : new Literal(Character.toString(c), flags.caseBlind());
  }

  private Node escape() throws BadSyntax {
    CharSet set = escapes.set(flags);
    if (set != null) {
      return new OneOf(set);
    }
    int start = in.offset();
    in.expect("\\");
    if (in.atOneOf("AGZzbBKRXNgk")) {
      return switch (in.next()) {
        case 'A', 'G' -> Anchor.TEXT_START;
        case 'Z' -> Anchor.LAST_LINE_END;
        case 'z' -> Anchor.TEXT_END;
        case 'b' -> Anchor.WORD_EDGE;
        case 'B' -> Anchor.NOT_WORD_EDGE;
        case 'K' -> new ResetStart();
        case 'R' -> LINE_BREAK;
        case 'X' -> new Grapheme();
        case 'N' -> anyButLineEnd();
        case 'g' ->
            in.atOneOf("<'")
                ? new Call(delimited())
                : backreference(in.at("{") ? delimited() : groupNumber());
        default -> backreference(named(delimited()));
      };
    }
    boolean neverOctal = in.atOneOf("89");
    int number = in.at("0") ? -1 : in.decimal();
    if (number > 0 && (number < 10 || neverOctal || number <= groups.latest())) {
      return backreference(new GroupName(number, "", start));
    }
    in.moveTo(start);
    return character();
  }

  private Node anyButLineEnd() throws BadSyntax {
    int after = in.offset();
    if (in.at("{") && count() == null) {
      throw in.error("\\N{name} is not supported");
    }
    in.moveTo(after);
    return new OneOf(notLineEnd());
  }

  private Node backreference(GroupName target) throws BadSyntax {
    return new Backreference(notWholePattern(target), flags.caseBlind());
  }

  private static GroupName notWholePattern(GroupName target) throws BadSyntax {
    if (target.number() == 0 && target.name().isEmpty()) {
      throw new BadSyntax("groups are numbered from 1", target.offset());
    }
    return target;
  }

  private static GroupName named(GroupName target) throws BadSyntax {
    if (target.name().isEmpty()) {
      throw new BadSyntax("a group's name starts with a letter or _", target.offset());
    }
    return target;
  }

  /** Reads a name or number in braces, angle brackets or single quotes. */
  private GroupName delimited() throws BadSyntax {
    if (in.take("{")) {
      in.skipBlanks();
      GroupName target = groupName();
      in.skipBlanks();
      in.expect("}");
      return target;
    }
    if (!in.atOneOf("<'")) {
      throw in.error("expected a group's name in <>, '' or {}");
    }
    return groupNameBefore(in.next() == '<' ? ">" : "'");
  }

  private GroupName groupNameBefore(String end) throws BadSyntax {
    GroupName target = groupName();
    in.expect(end);
    return target;
  }

  private GroupName groupName() throws BadSyntax {
    int start = in.offset();
    return in.peek() == '_' || Character.isLetter(in.peek())
        ? new GroupName(0, in.word(), start)
        : groupNumber();
  }

  private GroupName groupNumber() throws BadSyntax {
    int start = in.offset();
    int sign = in.atOneOf("+-") ? in.next() : 0;
    int written = in.decimal();
    if (written < 0) {
      throw new BadSyntax("expected a group's name or number", start);
    }
    int number =
        switch (sign) {
          case '+' -> groups.latest() + written;
          case '-' -> groups.latest() + 1 - written;
          default -> written;
        };
    if (sign != 0 && (written == 0 || number <= 0)) {
      throw new BadSyntax("there is no such group", start);
    }
    return new GroupName(number, "", start);
  }

  private @Nullable Node group() throws BadSyntax {
    int start = in.offset();
    Look look = look();
    if (look != null) {
      return look;
    }
    in.expect("(");
    if (in.take("?>") || in.take("*atomic:")) {
      return new Atomic(body(start));
    }
    if (in.take("*")) {
      return verb(start);
    }
    if (!in.take("?")) {
      return flags.namedCapturesOnly() ? plain(body(start)) : capture(groups.open(), start);
    }
    if (in.take("|")) {
      return plain(choice(enclosed(start, true)));
    }
    if (in.at("(")) {
      return conditional(start);
    }
    if (in.take("[")) {
      CharSet set = classes.extended(flags);
      in.expect("])");
      return new OneOf(set);
    }
    if (in.take("P=")) {
      return backreference(named(groupNameBefore(")")));
    }
    if (in.take("P>") || in.take("&")) {
      return new Call(named(groupNameBefore(")")));
    }
    if (in.take("R)")) {
      return new Call(new GroupName(0, "", start));
    }
    if (atGroupNumber()) {
      return new Call(groupNameBefore(")"));
    }
    if (in.atOneOf("<'") || (in.at("P<") && in.take("P"))) {
      GroupName name = named(delimited());
      int group = groups.open();
      groups.name(group, name, flags.duplicateNames());
      return capture(group, start);
    }
    Flags outer = flags;
    flags = flags.read(in);
    if (in.next() == ')') {
      return null;
    }
    Node body = body(start);
    flags = outer;
    return plain(body);
  }

  /** Keeps a lone verb in a group apart from a bare one, which cannot be repeated. */
  private static Node plain(Node body) {
    return body instanceof Verb ? new Sequence(List.of(body)) : body;
  }

  private boolean atGroupNumber() {
    int start = in.offset();
    in.moveTo(in.atOneOf("+-") ? start + 1 : start);
    boolean found = in.atDigit();
    in.moveTo(start);
    return found;
  }

  private @Nullable Look look() throws BadSyntax {
    int start = in.offset();
    for (LookSpelling spelling : LOOKS) {
      for (String opener : spelling.openers()) {
        if (in.take(opener)) {
          return new Look(
              body(start), spelling.behind(), spelling.negated(), spelling.atomic(), start);
        }
      }
    }
    return null;
  }

  private Node capture(int group, int start) throws BadSyntax {
    Node body = body(start);
    groups.close(group, body);
    return new Capture(group, body);
  }

  private Node body(int start) throws BadSyntax {
    return choice(enclosed(start, false));
  }

  private List<Node> enclosed(int start, boolean sameNumbers) throws BadSyntax {
    Flags outer = flags;
    in.descend();
    List<Node> branches = branches(sameNumbers);
    in.ascend(1);
    flags = outer;
    if (!in.take(")")) {
      throw new BadSyntax("this ( has no )", start);
    }
    return branches;
  }

  private Node conditional(int start) throws BadSyntax {
    boolean definition = in.take("(DEFINE)");
    in.descend();
    Node test = definition ? FAIL : condition();
    in.ascend(1);
    List<Node> branches = enclosed(start, false);
    if (branches.size() > (definition ? 1 : 2)) {
      throw new BadSyntax("this condition has too many branches", start);
    }
    return new Conditional(
        test, branches.get(0), branches.size() == 2 ? branches.get(1) : Node.EMPTY);
  }

  private Node condition() throws BadSyntax {
    Look look = look();
    if (look != null) {
      if (!look.atomic()) {
        throw new BadSyntax("a condition must be an atomic assertion", look.offset());
      }
      return look;
    }
    in.expect("(");
    if (in.take("R&")) {
      return new InCall(named(groupNameBefore(")")));
    }
    if (in.atOneOf("<'")) {
      GroupName target = named(delimited());
      in.expect(")");
      return new IsSet(target);
    }
    return new IsSet(notWholePattern(groupNameBefore(")")));
  }

  private Node verb(int start) throws BadSyntax {
    String name = in.word();
    Verb.Kind kind =
        switch (name) {
          case "", "MARK" -> Verb.Kind.MARK;
          case "F", "FAIL" -> Verb.Kind.FAIL;
          case "ACCEPT", "COMMIT", "PRUNE", "SKIP", "THEN" -> Verb.Kind.valueOf(name);
          default -> throw new BadSyntax("(*" + name + ") is not supported here", start);
        };
    String label = "";
    if (in.take(":")) {
      label = in.until(")");
    } else {
      in.expect(")");
    }
    if (label.length() > MAX_LABEL) {
      throw new BadSyntax("a verb's name has at most " + MAX_LABEL + " characters", start);
    }
    if (kind == Verb.Kind.MARK && label.isEmpty()) {
      throw new BadSyntax("(*MARK) needs a name", start);
    }
    verbs.add(kind);
    return new Verb(kind, label);
  }
}
