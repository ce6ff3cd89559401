package org.jamespep.james.gateway;

import org.jamespep.james.scenario.Scenario;

/** Lets tests in other packages work the queue without its threads. */
public final class DueJobs {
  private DueJobs() {}

  public static void send(Scenario pep) throws Exception {
    pep.server().facility(Gateways.class).orElseThrow().sendDue(Runnable::run);
  }
}
