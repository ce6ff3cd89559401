package org.jamespep.matchers.list;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.net.Network;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.text.Text;

/** The lines of a list of addresses and networks. */
record NetworkEntries(NetworkSet networks) implements Entries {
  @Override
  public Optional<List<String>> find(Text value, Budget budget) {
    return networks.contains(value.value()) ? MATCH : Optional.empty();
  }

  @Override
  public long heapBytes() {
    return networks.heapBytes();
  }

  static final class Builder implements Entries.Builder {
    private final List<Network> networks = new ArrayList<>();

    @Override
    public void add(int line, String entry) throws BadSyntax {
      networks.add(Network.parse(entry));
    }

    @Override
    public long heapBytes() {
      return 130L * networks.size();
    }

    @Override
    public Entries build() {
      return new NetworkEntries(NetworkSet.of(networks));
    }
  }
}
