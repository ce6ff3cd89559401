package org.jamespep.matchers.list;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.Text;

/** The valid lines of a list, indexed in the way that suits their kind. */
interface Entries {
  Optional<List<String>> MATCH = Optional.of(List.of());

  Optional<List<String>> find(Text value, Budget budget) throws CannotTell;

  long heapBytes();

  interface Builder {
    void add(int line, String entry) throws BadSyntax;

    /** An estimate of what the lines so far will take once they are built. */
    long heapBytes();

    Entries build();
  }
}
