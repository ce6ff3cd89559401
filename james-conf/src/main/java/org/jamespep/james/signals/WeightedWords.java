package org.jamespep.james.signals;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.TextFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Words, phrases and link domains, each with a weight. Immutable once read. */
final class WeightedWords {
  private static final Logger LOG = LoggerFactory.getLogger(WeightedWords.class);
  private static final Pattern LINE = Pattern.compile("([+-]?\\d{1,6})\\s+(.+)");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final Pattern DOMAIN = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]*");
  private static final String LINK = "link:";

  static final FileCache.Reader<WeightedWords> READER =
      new FileCache.Reader<>() {
        @Override
        public Limit sizeLimit() {
          return Limit.LIST_FILE_BYTES;
        }

        @Override
        public WeightedWords read(String name, byte[] content) {
          return new WeightedWords(name, TextFile.lines(content), LOG::warn);
        }

        @Override
        public long weigh(WeightedWords value, int contentBytes) {
          return 20L * contentBytes;
        }
      };

  private final Map<List<String>, Integer> phrases = new HashMap<>();
  private final Map<String, Integer> longestFrom = new HashMap<>();
  private final Map<String, Integer> domains = new HashMap<>();

  /** A bad line is reported and passed over. */
  WeightedWords(String file, List<String> lines, Consumer<String> problems) {
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      try {
        if (!line.isEmpty() && !line.startsWith("#")) {
          add(line);
        }
      } catch (BadSyntax e) {
        problems.accept(file + ":" + (i + 1) + ": " + e.reason());
      }
    }
  }

  private void add(String line) throws BadSyntax {
    Matcher fields = LINE.matcher(line);
    if (!fields.matches()) {
      throw new BadSyntax("expected a whole number, and then words or link:DOMAIN");
    }
    int weight = Integer.parseInt(fields.group(1));
    String entry = Text.fold(fields.group(2));
    if (entry.startsWith(LINK)) {
      String domain = entry.substring(LINK.length()).strip();
      if (!DOMAIN.matcher(domain).matches()) {
        throw new BadSyntax("expected a domain after link:");
      }
      domains.put(domain, weight);
    } else {
      List<String> words = wordsOf(entry);
      if (words.isEmpty() || entry.contains("*")) {
        throw new BadSyntax("expected whole words after the weight");
      }
      phrases.put(words, weight);
      longestFrom.merge(words.get(0), words.size(), Math::max);
    }
  }

  /**
   * Each entry counts once, so that a long text does not add up to much by repeating a mild word.
   */
  long score(List<String> texts, Set<String> linkHosts) {
    Set<List<String>> foundPhrases = new HashSet<>();
    Set<String> foundDomains = new HashSet<>();
    texts.forEach(text -> findPhrases(text, foundPhrases));
    for (String host : linkHosts) {
      findPhrases(host, foundPhrases);
      String domain = Text.fold(host);
      int start = 0;
      do {
        if (domains.containsKey(domain.substring(start))) {
          foundDomains.add(domain.substring(start));
        }
        start = domain.indexOf('.', start) + 1;
      } while (start > 0);
    }
    return foundPhrases.stream().mapToLong(phrase -> phrases.getOrDefault(phrase, 0)).sum()
        + foundDomains.stream().mapToLong(domain -> domains.getOrDefault(domain, 0)).sum();
  }

  private void findPhrases(String text, Set<List<String>> found) {
    List<String> words = wordsOf(text);
    for (int start = 0; start < words.size(); start++) {
      int last = Math.min(words.size(), start + longestFrom.getOrDefault(words.get(start), 0));
      for (int end = start + 1; end <= last; end++) {
        if (phrases.containsKey(words.subList(start, end))) {
          found.add(words.subList(start, end));
        }
      }
    }
  }

  private static List<String> wordsOf(String text) {
    String seen = Text.of(INVISIBLE.matcher(text).replaceAll("")).folded();
    return WORD.matcher(seen).results().map(MatchResult::group).toList();
  }
}
