package org.jamespep.matchers.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class LiteralSetTest {
  @Provide
  Arbitrary<List<String>> literals() {
    return Arbitraries.strings().withChars("abé").ofMaxLength(6).list().ofMaxSize(40);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.strings().withChars("abéx中").ofMaxLength(40);
  }

  @Property(seed = "1", tries = 3000)
  void reportsEachLiteralThatOccursOnce(
      @ForAll("literals") List<String> literals, @ForAll("texts") String text) {
    assertAgreesWithContains(literals, text);
  }

  @Test
  void holdsManyLiterals() {
    List<String> literals = IntStream.range(0, 100_000).mapToObj(i -> i + "@x").toList();
    assertAgreesWithContains(literals, "to 99999@x and 1234@x, not 77@y");
  }

  @Property(seed = "2", tries = 4)
  void aLargeSetMissesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> literals =
        IntStream.range(0, 6000).mapToObj(i -> word(random, 3 + random.nextInt(16))).toList();
    LiteralSet set = LiteralSet.of(literals);
    for (String literal : literals.subList(0, 200)) {
      String text = word(random, random.nextInt(20)) + literal + word(random, random.nextInt(3));
      List<String> found = new ArrayList<>();
      set.find(text, id -> found.add(literals.get(id)));
      assertThat(found)
          .containsExactlyInAnyOrderElementsOf(literals.stream().filter(text::contains).toList());
    }
  }

  private static String word(Random random, int length) {
    StringBuilder word = new StringBuilder();
    random
        .ints(length, 'a', 'z' + 1)
        .forEach(c -> word.append((char) (random.nextInt(9) == 0 ? c + 0x400 : c)));
    return word.toString();
  }

  private static void assertAgreesWithContains(List<String> literals, String text) {
    List<Integer> found = new ArrayList<>();
    LiteralSet.of(literals).find(text, found::add);
    found.sort(null);
    assertThat(found)
        .isEqualTo(
            IntStream.range(0, literals.size())
                .filter(id -> text.contains(literals.get(id)))
                .boxed()
                .toList());
  }
}
