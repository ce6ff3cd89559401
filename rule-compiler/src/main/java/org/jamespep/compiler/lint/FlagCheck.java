package org.jamespep.compiler.lint;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.Parameter;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.matchers.text.Spelling;
import org.jamespep.matchers.text.Template;

/** Checks for a keyword that was probably meant to do more than label the message. */
final class FlagCheck {
  private static final String IS_UNREAD = "; new mail is unread unless a rule marks it read";
  private static final String USE_SPAM = "; to file the message, use \"move\" to Spam";
  private static final String USE_DELETE = "; to drop the message, use \"delete\"";
  private static final Map<String, String> ADVICE =
      Map.of(
          "unread",
          IS_UNREAD,
          "unseen",
          IS_UNREAD,
          "spam",
          USE_SPAM,
          "junk",
          USE_SPAM,
          "delete",
          USE_DELETE,
          "trash",
          USE_DELETE);

  private FlagCheck() {}

  static void check(Step.Pair pair, Findings findings) {
    List<Template> arguments = pair.mailet().arguments();
    for (int i = 0; i < arguments.size(); i++) {
      Template flag = arguments.get(i);
      if (pair.mailet().parameters().get(i).kind() == Parameter.Kind.FLAG) {
        flag.constant()
            .flatMap(word -> advice(word.toLowerCase(Locale.ROOT)))
            .ifPresent(
                advice ->
                    findings.warn(
                        pair,
                        Offsets.argument(pair, flag),
                        "\"" + flag.source() + "\" is only a keyword" + advice));
      }
    }
  }

  private static Optional<String> advice(String word) {
    if (word.contains(",")) {
      return Optional.of("; write a rule for each flag");
    }
    return Optional.ofNullable(ADVICE.get(word))
        .or(
            () ->
                ImapFlags.WORDS.stream()
                    .filter(meant -> isSlipFor(word, meant))
                    .findFirst()
                    .map(meant -> "; did you mean \"" + meant + "\"?"));
  }

  /** A short word is one letter from real keywords, such as "red", so only a swap counts there. */
  static boolean isSlipFor(String word, String meant) {
    return Character.isLetter(word.charAt(0))
        && Spelling.slips(word, meant) == 1
        && (meant.length() > 5 || word.chars().sum() == meant.chars().sum());
  }
}
