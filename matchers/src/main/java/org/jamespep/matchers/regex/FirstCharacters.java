package org.jamespep.matchers.regex;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.matchers.regex.Node.Anchor;
import org.jamespep.matchers.regex.Node.Atomic;
import org.jamespep.matchers.regex.Node.Capture;
import org.jamespep.matchers.regex.Node.Choice;
import org.jamespep.matchers.regex.Node.Conditional;
import org.jamespep.matchers.regex.Node.LineFeed;
import org.jamespep.matchers.regex.Node.Literal;
import org.jamespep.matchers.regex.Node.Look;
import org.jamespep.matchers.regex.Node.OneOf;
import org.jamespep.matchers.regex.Node.Repeat;
import org.jamespep.matchers.regex.Node.ResetStart;
import org.jamespep.matchers.regex.Node.Sequence;
import org.jamespep.matchers.regex.Node.Verb;
import org.jspecify.annotations.Nullable;

/** Works out which characters a match can start with, so that other places need not be tried. */
final class FirstCharacters {
  private enum Takes {
    SOMETHING,
    PERHAPS_NOTHING,
    UNKNOWN
  }

  private final List<CharSet> sets = new ArrayList<>();

  private boolean mayCommitFirst;

  private FirstCharacters() {}

  /** Gives null if a match might start anywhere, or be empty. */
  static @Nullable CharSet of(Node root) {
    FirstCharacters first = new FirstCharacters();
    return first.add(root) == Takes.SOMETHING ? CharSet.union(first.sets).widened() : null;
  }

  /**
   * Whether skipping places cannot skip a (*COMMIT). PCRE skips none when it meets a call, a
   * backreference or the like before the first character.
   */
  static boolean leaveCommitAlone(Node root) {
    FirstCharacters first = new FirstCharacters();
    first.add(root);
    return !first.mayCommitFirst;
  }

  private Takes add(Node node) {
    mayCommitFirst |=
        (node instanceof Look look && !look.negated())
            || (node instanceof Conditional conditional && !(conditional.test() instanceof Verb))
            || (node instanceof Verb early && early.kind() == Verb.Kind.COMMIT);
    if (node instanceof Literal literal) {
      return add(CharSet.of(literal.text().codePointAt(0), literal.caseBlind()));
    } else if (node instanceof OneOf oneOf) {
      return add(oneOf.set());
    } else if (node instanceof LineFeed) {
      return add(NamedSets.VERTICAL_SPACE);
    } else if (node instanceof Sequence sequence) {
      for (Node part : sequence.parts()) {
        Takes takes = add(part);
        if (takes != Takes.PERHAPS_NOTHING) {
          return takes;
        }
      }
      return Takes.PERHAPS_NOTHING;
    } else if (node instanceof Choice choice) {
      Takes least = Takes.SOMETHING;
      for (Node branch : choice.branches()) {
        least = lessCertain(least, add(branch));
      }
      return least;
    } else if (node instanceof Repeat repeat) {
      return lessCertain(
          add(repeat.body()), repeat.min() == 0 ? Takes.PERHAPS_NOTHING : Takes.SOMETHING);
    } else if (node instanceof Capture capture) {
      return add(capture.body());
    } else if (node instanceof Atomic atomic) {
      return add(atomic.body());
    } else if (node instanceof Conditional definition && definition.test() instanceof Verb) {
      return add(definition.no());
    } else if (node instanceof Verb verb) {
      return verb.kind() == Verb.Kind.ACCEPT ? Takes.UNKNOWN : Takes.PERHAPS_NOTHING;
    }
    return node instanceof Anchor || node instanceof Look || node instanceof ResetStart
        ? Takes.PERHAPS_NOTHING
        : Takes.UNKNOWN;
  }

  private Takes add(CharSet set) {
    sets.add(set);
    return Takes.SOMETHING;
  }

  private static Takes lessCertain(Takes a, Takes b) {
    return a.compareTo(b) > 0 ? a : b;
  }
}
