package org.jamespep.james;

import java.util.List;
import javax.inject.Inject;
import org.apache.james.webadmin.Routes;
import org.jamespep.james.admin.AdminRoutes;
import org.jamespep.james.holding.HeldMailRoutes;
import org.jamespep.james.smtp.BlacklistRoutes;
import spark.Service;

/** All of PEP's WebAdmin routes, for {@code extensions.routes} in {@code webadmin.properties}. */
public final class PepRoutes implements Routes {
  private final List<Routes> parts;

  @Inject
  public PepRoutes(AdminRoutes files, HeldMailRoutes heldMail, BlacklistRoutes blacklist) {
    this.parts = List.of(files, heldMail, blacklist);
  }

  @Override
  public String getBasePath() {
    return "/pep";
  }

  @Override
  public void define(Service service) {
    parts.forEach(part -> part.define(service));
  }
}
