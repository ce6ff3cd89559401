package org.jamespep.compiler.chain;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.matchers.text.Spelling;

/** What a line that does not compile was meant to guard, even if its keyword is misspelt. */
final class Intent {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\h\"“”„:=]+");
  private static final List<String> JUMPS = List.of("jump", "goto", "skip");

  private Intent() {}

  static Optional<Step.Window> window(String line) {
    List<String> words = wordsOf(line);
    return Stream.of(Step.Window.values())
        .filter(
            window ->
                startsWith(words, 1, List.of(window.keyword()))
                    || startsWith(words, 2, List.of(window.keyword())))
        .findFirst();
  }

  /** The words that may be its label. None if it is no jump. */
  static List<String> jumpLabels(String line) {
    List<String> words = wordsOf(line);
    return startsWith(words, 1, JUMPS) ? words : List.of();
  }

  private static boolean startsWith(List<String> words, int count, List<String> keywords) {
    return words.size() >= count
        && Spelling.closest(String.join("", words.subList(0, count)), keywords).isPresent();
  }

  private static List<String> wordsOf(String line) {
    return SEPARATORS.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
  }
}
