package org.jamespep.compiler.importing.procmail;

import java.util.List;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Nodes;

/**
 * What a recipe's action comes to.
 *
 * @param succeeds when procmail would count it a success, which the flags a and e ask
 */
record Outcome(List<Node> nodes, Condition succeeds) {
  static final Condition UP_TO_PROGRAM =
      new Condition.Unknown("it depends on how a program ends, and none is run");

  Outcome(List<Node> nodes) {
    this(nodes, Condition.TRUE);
  }

  boolean stops() {
    return Nodes.stops(nodes);
  }
}
