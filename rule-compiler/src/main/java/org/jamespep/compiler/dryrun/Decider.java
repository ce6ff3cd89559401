package org.jamespep.compiler.dryrun;

import java.util.List;
import org.jamespep.Internal;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.site.Account;

/** A server that decides mail by its features as well as by the rules. */
@Internal
public interface Decider extends Server {
  /** The one run that every delivery and dry run makes. It commits nothing. */
  void decide(Delivery delivery, RunOptions options);

  /** For dry runs on a running server, which ask no DNS server, scanner or sender's server. */
  Decider askingNobody();

  /** The addresses whose rules this account writes, as their parent. */
  default List<String> childrenOf(Account parent) {
    return List.of();
  }
}
