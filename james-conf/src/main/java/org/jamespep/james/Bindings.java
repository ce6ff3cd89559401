package org.jamespep.james;

import com.google.inject.Injector;
import com.google.inject.Key;
import java.util.Optional;
import org.jamespep.Internal;

/** The services that one James has and another lacks. */
@Internal
public record Bindings(Injector james) {
  public <T> Optional<T> find(Class<T> type) {
    return find(Key.get(type));
  }

  public <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable(james.getExistingBinding(key))
        .map(binding -> binding.getProvider().get());
  }
}
