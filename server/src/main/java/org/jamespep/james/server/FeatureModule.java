package org.jamespep.james.server;

import com.google.inject.AbstractModule;
import com.google.inject.Scopes;
import java.util.ArrayList;
import java.util.List;
import org.jamespep.Internal;

/**
 * The Guice module of one feature. The feature's constructor is given its checked settings, the
 * parts of the server, and the other features that it names.
 */
@Internal
public final class FeatureModule<F extends Feature> extends AbstractModule
    implements Feature.Maker {
  private final Class<F> type;
  private final Object settings;
  private final List<Class<? super F>> services = new ArrayList<>();

  /** The settings are bound under their own class, which is to be a record of the feature's. */
  public FeatureModule(Class<F> type, Record settings) {
    this.type = type;
    this.settings = settings;
  }

  /** Binds the feature under an interface that matchers or mailets have declared for it too. */
  public FeatureModule<F> serving(Class<? super F> service) {
    services.add(service);
    return this;
  }

  @Override
  protected void configure() {
    bindSettings(settings.getClass());
    bind(type).in(Scopes.SINGLETON);
    services.forEach(service -> bind(service).to(type));
  }

  private <S> void bindSettings(Class<S> kind) {
    bind(kind).toInstance(kind.cast(settings));
  }

  @Override
  public Feature on(PepServer server) {
    return server.injectorWith(this).getInstance(type);
  }
}
