package org.jamespep.james.server;

import java.util.List;
import org.jamespep.Internal;

/** The features of one Maven module, which names its table as a Java service. */
@Internal
public interface FeatureTable {
  /** Features look at a delivery in this order. */
  List<Feature.Reader> readers();
}
