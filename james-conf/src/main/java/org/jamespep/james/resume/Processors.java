package org.jamespep.james.resume;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.james.mailetcontainer.lib.AbstractStateCompositeProcessor;
import org.apache.james.mailetcontainer.lib.AbstractStateMailetProcessor;
import org.apache.mailet.Mailet;
import org.apache.mailet.Matcher;
import org.jamespep.Internal;

/** The processors of the running James's mailetcontainer.xml. */
@Internal
public record Processors(AbstractStateCompositeProcessor container) {
  /** One {@code <mailet>} element. */
  public record Pair(Matcher matcher, Mailet mailet) {}

  public boolean has(String processor) {
    return container.getProcessor(processor) != null;
  }

  /** Empty if there is no such processor. */
  public List<Pair> pairsOf(String processor) {
    if (!(container.getProcessor(processor) instanceof AbstractStateMailetProcessor found)) {
      return List.of();
    }
    List<Matcher> matchers = found.getMatchers();
    List<Mailet> mailets = found.getMailets();
    return IntStream.range(0, mailets.size())
        .mapToObj(i -> new Pair(matchers.get(i), mailets.get(i)))
        .toList();
  }
}
