package org.jamespep.it.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.site.FileCache;

/** Compares what the file cache takes a file to weigh with the heap that it really holds. */
final class CacheWeights {
  private static final long SAMPLE_BYTES = 8 << 20;

  private CacheWeights() {}

  /** Prints each comparison, and returns whether no estimate was too low. */
  static boolean hold() {
    System.out.println("Estimated weight / real heap:");
    List<Boolean> held = new ArrayList<>();
    for (int count : List.of(1, 10, 1000)) {
      held.add(check(count + " mixed rules", ChainCompiler.READER, HeaderRules.of(1, count)));
    }
    for (String rule :
        List.of(
            "keep if x~ is a",
            "v~=1",
            "no such rule ~",
            "keep if subject matches \"*a?b#c*~*d?e*\"",
            "folder if subject contains \"{from} {to} ~\" to \"{a}/{b}/{c}\"",
            "keep if from is in \"list~\"")) {
      held.add(check(rule, ChainCompiler.READER, lines(200, rule)));
    }
    for (String regex :
        List.of(
            "offer~",
            "^(re|fwd?): .*\\bno ~[a-z0-9._-]+@\\w+\\.(com|net)$",
            "(ab|cd){100}~",
            "[\\p{L}\\d_]+~[^\\p{Lu}x]")) {
      String rule = "keep if subject regex \"" + regex + "\"";
      held.add(check("regex rules " + regex, ChainCompiler.READER, lines(200, rule)));
      held.add(check("regex list " + regex, ListKind.REGEX.reader(), lines(200, regex)));
    }
    held.add(list(ListKind.LITERAL, "user~@example.org"));
    held.add(list(ListKind.WILDCARD, "*@host~.example.org"));
    held.add(list(ListKind.WILDCARD, "*offer?~*@*.example.#"));
    held.add(list(ListKind.IPLIST, "2001:db8:~::/48"));
    return !held.contains(false);
  }

  private static boolean list(ListKind kind, String form) {
    return check(kind + " list " + form, kind.reader(), lines(9000, form));
  }

  private static String lines(int count, String form) {
    return IntStream.range(0, count)
        .mapToObj(i -> form.replace("~", Integer.toString(i)) + "\n")
        .collect(Collectors.joining());
  }

  private static <T> boolean check(String name, FileCache.Reader<T> reader, String text) {
    byte[] content = text.getBytes(UTF_8);
    // This first reading also loads the tables that all files share.
    long estimate = reader.weigh(reader.read("file", content), content.length);
    List<T> copies = new ArrayList<>();
    long before = Heap.live();
    while (copies.size() * estimate < SAMPLE_BYTES) {
      copies.add(reader.read("file", content));
    }
    long real = (Heap.live() - before) / copies.size();
    System.out.printf(
        "  %,11d / %,11d = %5.2f  %s%s%n",
        estimate, real, (double) estimate / real, name, estimate < real ? "  TOO LOW" : "");
    return estimate >= real;
  }
}
