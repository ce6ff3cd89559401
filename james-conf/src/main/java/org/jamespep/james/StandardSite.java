package org.jamespep.james;

import javax.inject.Inject;
import org.apache.mailet.MailetContext;
import org.jamespep.Internal;
import org.jamespep.matchers.Initializer;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.site.Site;

/** Serves PEP's matchers and mailets where neither PepRules nor PepSettings is in the file. */
@Internal
public final class StandardSite implements CurrentSite.Standard {
  private Installation installation;

  /** Not a constructor, since ServiceLoader refuses a class that has none without parameters. */
  @Inject
  @Initializer
  public void setInstallation(Installation installation) {
    this.installation = installation;
  }

  @Override
  public Site site(MailetContext context) {
    return installation.site(context);
  }
}
