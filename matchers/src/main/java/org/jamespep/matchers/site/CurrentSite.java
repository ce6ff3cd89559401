package org.jamespep.matchers.site;

import com.google.inject.Injector;
import java.util.ServiceLoader;
import javax.inject.Inject;
import javax.inject.Singleton;
import org.apache.mailet.MailetContext;
import org.jspecify.annotations.Nullable;

/**
 * The server's one {@link Site}, for the matchers and mailets that are named by themselves in
 * mailetcontainer.xml. It is the first that the operator configured, or else has standard settings.
 */
@Singleton
public final class CurrentSite {
  /** Provided as a service by the module that joins PEP to James, and made by James's injector. */
  public interface Standard {
    Site site(MailetContext context);
  }

  private final Injector injector;
  private @Nullable Site site;

  @Inject
  public CurrentSite(Injector injector) {
    this.injector = injector;
  }

  public synchronized void offer(Site configured) {
    if (site == null) {
      site = configured;
    }
  }

  public synchronized Site get(MailetContext context) {
    if (site == null) {
      Class<? extends Standard> standard =
          ServiceLoader.load(Standard.class, Standard.class.getClassLoader()).stream()
              .findFirst()
              .orElseThrow()
              .type();
      site = injector.getInstance(standard).site(context);
    }
    return site;
  }
}
