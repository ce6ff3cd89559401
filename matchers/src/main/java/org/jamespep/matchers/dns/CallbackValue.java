package org.jamespep.matchers.dns;

import java.util.Optional;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;

/** The value {@code callback}: BAD if the sender's own server refuses the address, else OK. */
public final class CallbackValue {
  private CallbackValue() {}

  public static String of(Scope scope) throws CannotTell {
    Optional<Callback> callback = scope.site().callback();
    if (callback.isEmpty() || scope.envelope().hasNullSender()) {
      return "OK";
    }
    return scope
        .arrival()
        .once(
            Callback.class,
            String.class,
            () -> callback.get().isRefused(scope.envelope().sender()) ? "BAD" : "OK");
  }
}
