package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.net.Network;
import org.jamespep.matchers.text.Template;

/** {@code ipmatches}: a value is an IP address inside the network. */
public final class IpMatches extends Comparison {
  @Override
  protected Clued criterion(List<Template.Piece> pieces) throws BadSyntax {
    Network network = Network.parse(plain(pieces));
    return new Clued(
        (value, scope) -> network.contains(value.value()), Optional.of(new Clue.Within(network)));
  }

  @Override
  boolean readsAsSeen() {
    return false;
  }
}
