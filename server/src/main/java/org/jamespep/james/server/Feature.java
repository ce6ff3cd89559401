package org.jamespep.james.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;

/**
 * A part of PEP that has settings or background work of its own. A {@link FeatureModule} makes it,
 * and binds it under the interface by which matchers and mailets know it.
 */
public interface Feature {
  /** Reads and checks a feature's settings. It starts nothing. */
  @FunctionalInterface
  interface Reader {
    Maker read(XmlParameters given, Path base) throws BadSyntax;
  }

  /** Makes the feature. It may keep the server, but must not use it yet. */
  @FunctionalInterface
  interface Maker {
    Feature on(PepServer server);
  }

  /** Starts background work. A dry run never calls this. */
  default void start(Chores chores) throws IOException {}

  default void stop() {}

  /** Writes what it has in memory for any account, since one is about to be moved. */
  default void flush() {}

  /** Takes note that an account has been given the files of another. */
  default void adopt(Account account) throws IOException {}

  /**
   * What this feature has of that kind: as a rule, itself or nothing.
   *
   * @deprecated Features are injected where they are needed.
   */
  @Deprecated
  default <T> Optional<T> facility(Class<T> kind) {
    return Optional.of(this).filter(kind::isInstance).map(kind::cast);
  }

  /**
   * If this is an address that the feature hands out, the address that mail for it should go to.
   * Called for every recipient, so it must be quick to say no.
   *
   * @param sender empty for the null sender
   */
  default Optional<String> meantBy(String address, String sender) {
    return Optional.empty();
  }

  /** Looks at a delivery before the rules do, and returns true if it has decided in their place. */
  default boolean intercept(Delivery delivery) {
    return false;
  }

  /** Looks at a delivery after the rules have, or would have if there were any. */
  default void conclude(Delivery delivery) {}
}
