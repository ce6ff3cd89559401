package org.jamespep.matchers.regex;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.regex.Node.Atomic;
import org.jamespep.matchers.regex.Node.Backreference;
import org.jamespep.matchers.regex.Node.Call;
import org.jamespep.matchers.regex.Node.Capture;
import org.jamespep.matchers.regex.Node.Choice;
import org.jamespep.matchers.regex.Node.Conditional;
import org.jamespep.matchers.regex.Node.Grapheme;
import org.jamespep.matchers.regex.Node.GroupName;
import org.jamespep.matchers.regex.Node.LineFeed;
import org.jamespep.matchers.regex.Node.Literal;
import org.jamespep.matchers.regex.Node.OneOf;
import org.jamespep.matchers.regex.Node.Repeat;
import org.jamespep.matchers.regex.Node.Sequence;
import org.jamespep.matchers.regex.Node.Verb;

/** Works out how far a lookbehind has to step back, in code points. */
final class Lengths {
  private static final int MAX_FIXED = 65_535;
  private static final int MAX_VARIABLE = 255;
  private static final int MAX_DEPTH = 500;
  private static final Span NOTHING = new Span(0, 0);
  private static final Span UNKNOWN = new Span(0, Node.UNBOUNDED);

  record Span(int min, int max) {
    static Span saturated(long min, long max) {
      return new Span((int) Math.min(min, Node.UNBOUNDED), (int) Math.min(max, Node.UNBOUNDED));
    }

    Span or(Span other) {
      return new Span(Math.min(min, other.min), Math.max(max, other.max));
    }
  }

  private final Tree tree;
  private final Map<Integer, Span> ofGroups = new HashMap<>();

  Lengths(Tree tree) {
    this.tree = tree;
  }

  Span behind(Node branch, int offset) throws BadSyntax {
    Span span = of(branch, 0);
    if (span.max() > (span.min() == span.max() ? MAX_FIXED : MAX_VARIABLE)) {
      throw new BadSyntax(
          "a lookbehind must have a fixed length, or one of at most " + MAX_VARIABLE, offset);
    }
    return span;
  }

  private Span of(Node node, int depth) throws BadSyntax {
    if (depth > MAX_DEPTH || node instanceof Grapheme) {
      return UNKNOWN;
    } else if (node instanceof Literal literal) {
      int length = literal.text().codePointCount(0, literal.text().length());
      return new Span(length, length);
    } else if (node instanceof OneOf) {
      return new Span(1, 1);
    } else if (node instanceof LineFeed) {
      return new Span(1, tree.lineFeedTakesCr() ? 2 : 1);
    } else if (node instanceof Sequence sequence) {
      Span total = NOTHING;
      for (Node part : sequence.parts()) {
        Span span = of(part, depth + 1);
        total = Span.saturated((long) total.min() + span.min(), (long) total.max() + span.max());
      }
      return total;
    } else if (node instanceof Choice choice) {
      Span any = new Span(Node.UNBOUNDED, 0);
      for (Node branch : choice.branches()) {
        any = any.or(of(branch, depth + 1));
      }
      return any;
    } else if (node instanceof Repeat repeat) {
      Span once = of(repeat.body(), depth + 1);
      return Span.saturated((long) once.min() * repeat.min(), (long) once.max() * repeat.max());
    } else if (node instanceof Capture capture) {
      return of(capture.body(), depth + 1);
    } else if (node instanceof Atomic atomic) {
      return of(atomic.body(), depth + 1);
    } else if (node instanceof Conditional conditional) {
      Span no = of(conditional.no(), depth + 1);
      return conditional.test() instanceof Verb ? no : no.or(of(conditional.yes(), depth + 1));
    } else if (node instanceof Backreference reference) {
      return ofGroup(reference.target(), depth + 1);
    } else if (node instanceof Call call) {
      return ofGroup(call.target(), depth + 1);
    }
    return node instanceof Verb verb && verb.kind() == Verb.Kind.ACCEPT ? UNKNOWN : NOTHING;
  }

  private Span ofGroup(GroupName target, int depth) throws BadSyntax {
    List<Integer> groups = tree.groups().resolve(target);
    int group = groups.get(0);
    if (groups.size() > 1 || tree.groups().isShared(group)) {
      return UNKNOWN;
    }
    // A group that leads back to itself finds UNKNOWN here.
    Span span = ofGroups.putIfAbsent(group, UNKNOWN);
    if (span == null) {
      span = of(tree.groups().body(group), depth);
      ofGroups.put(group, span);
    }
    return span;
  }
}
