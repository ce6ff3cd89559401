package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.Optional;

/** A change to the world that a rule has decided on. Nothing happens until the commit. */
public interface Effect {
  /** What it does, to follow "would" or "could not": {@code save it to orders}. */
  String describe();

  /** If this throws, the message is kept. */
  void carryOut(Delivery delivery) throws IOException;

  default Optional<Send> send() {
    return Optional.empty();
  }

  /** Whether it still applies, now that the rest of the outcome is known. */
  default boolean appliesTo(Outcome outcome) {
    return true;
  }

  /** Whether it must come after the others, any of which may fail and so keep the message. */
  default boolean dependsOnFate() {
    return false;
  }

  /** The work of an effect that sends nothing. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  static Effect of(String description, Work work) {
    return new Effect() {
      @Override
      public String describe() {
        return description;
      }

      @Override
      public void carryOut(Delivery delivery) throws IOException {
        work.run();
      }
    };
  }
}
