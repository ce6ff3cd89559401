package org.jamespep.matchers.smtp;

import java.util.BitSet;
import java.util.List;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.LiteralSet;
import org.jamespep.matchers.text.Text;

/** The words and phrases of rules.SubjectBlock or a lists.* file. They match anywhere in a text. */
public final class PhraseList {
  public static final FilterFormat<PhraseList> FORMAT =
      new FilterFormat<>(
          Limit.LIST_FILE_BYTES,
          (file, lines, rejected) -> new PhraseList(lines.stream().map(FilterLine::text).toList()));

  static final PhraseList EMPTY = new PhraseList(List.of());

  private final LiteralSet folded;
  private final LiteralSet exact;

  private PhraseList(List<String> phrases) {
    folded = LiteralSet.of(phrases.stream().map(Text::fold).distinct().toList());
    exact =
        LiteralSet.of(
            phrases.stream().map(phrase -> Text.of(phrase).composed()).distinct().toList());
  }

  /** How many different entries occur. */
  int count(Text text, boolean exactCase) {
    BitSet found = new BitSet();
    (exactCase ? exact : folded).find(exactCase ? text.composed() : text.folded(), found::set);
    return found.cardinality();
  }
}
