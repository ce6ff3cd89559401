package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;

/** A change to the world that a rule has decided on. Nothing happens until the commit. */
public interface Effect {
  /** What it does, to follow "would" or "could not": {@code save it to orders}. */
  String describe();

  /** If this throws, the message is kept. */
  void carryOut(Delivery delivery) throws IOException;

  default Optional<Send> send() {
    return Optional.empty();
  }

  /**
   * Whether it stores or sends on the whole message, so that dropping the original loses nothing.
   */
  default boolean preservesMessage() {
    return false;
  }

  /** Whether it sets the message aside, to meet the rules again later. */
  @Internal
  default boolean postponesMessage() {
    return false;
  }

  /** Whether the server adds it as a safeguard, with no rule asking for it. */
  default boolean isSafeguard() {
    return false;
  }

  /** Whether it still applies, now that the rest of the outcome is known. */
  default boolean appliesTo(Outcome outcome) {
    return true;
  }

  /** Whether it must come after the others, any of which may fail and so keep the message. */
  default boolean dependsOnFate() {
    return false;
  }

  /** Whether it waits for work that is not PEP's, which other recipients should not wait for. */
  default boolean isLengthy() {
    return false;
  }

  /** Tells it from other effects, and is the same if James hands the mail over again. */
  default String identity() {
    return describe() + send().map(Send::to).orElse(List.of());
  }

  /** What a later try must know, once it has been carried out. It is stored, so it is no secret. */
  default String receipt() {
    return "";
  }

  /** Takes up the work of an earlier try. Returns false if the changed copy needs it done anew. */
  default boolean resume(String receipt) {
    return true;
  }

  /** The work of an effect that sends nothing. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  static Effect of(String description, Work work) {
    return of(description, work, false, false);
  }

  /** See {@link #isLengthy}. */
  static Effect lengthy(String description, Work work) {
    return of(description, work, false, true);
  }

  /** An effect whose work stores the whole message. */
  static Effect preserving(String description, Work work) {
    return of(description, work, true, false);
  }

  private static Effect of(String description, Work work, boolean preserves, boolean lengthy) {
    return new Effect() {
      @Override
      public boolean isLengthy() {
        return lengthy;
      }

      @Override
      public boolean preservesMessage() {
        return preserves;
      }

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
