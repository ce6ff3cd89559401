package org.jamespep.matchers.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.text.LiteralSet;
import org.jamespep.matchers.text.Text;

/** The lines of a regex list. */
record RegexEntries(Candidates candidates, long patternBytes) implements Entries {
  @Override
  public Optional<List<String>> find(Text value, Budget budget) throws CannotTell {
    return candidates.find(value, budget);
  }

  @Override
  public long heapBytes() {
    return candidates.heapBytes() + patternBytes;
  }

  static final class Builder implements Entries.Builder {
    private final String fileName;
    private final List<Candidates.Line> lines = new ArrayList<>();
    private final List<List<String>> required = new ArrayList<>();
    private long patternBytes;
    private long indexBytes;

    Builder(String fileName) {
      this.fileName = fileName;
    }

    @Override
    public void add(int line, String entry) throws BadSyntax {
      Pcre regex = Pcre.compile(entry);
      lines.add(new Candidates.Line(line, regex::find));
      required.add(regex.requiredLiterals());
      patternBytes += regex.heapBytes();
      indexBytes += LiteralSet.trieBytes(regex.requiredLiterals());
    }

    @Override
    public long heapBytes() {
      return patternBytes + indexBytes;
    }

    @Override
    public Entries build() {
      return new RegexEntries(new Candidates(fileName, lines, required), patternBytes);
    }
  }
}
