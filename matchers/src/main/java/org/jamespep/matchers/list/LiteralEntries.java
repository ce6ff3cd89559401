package org.jamespep.matchers.list;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.text.Seen;
import org.jamespep.matchers.text.Text;

/** The lines of a literal list. */
record LiteralEntries(KeySet values) implements Entries {
  @Override
  public Optional<List<String>> find(Text value, Budget budget) {
    return values.foundIn(value.folded()) ? MATCH : Optional.empty();
  }

  @Override
  public long heapBytes() {
    return values.heapBytes();
  }

  static final class Builder implements Entries.Builder {
    private final KeySet values = new KeySet(KeySet.Place.WHOLE);

    @Override
    public void add(int line, String entry) {
      values.add(Text.fold(entry));
      Seen.ofPattern(entry).map(Text::fold).ifPresent(values::add);
    }

    @Override
    public long heapBytes() {
      return values.heapBytes();
    }

    @Override
    public Entries build() {
      return new LiteralEntries(values.trimmed());
    }
  }
}
