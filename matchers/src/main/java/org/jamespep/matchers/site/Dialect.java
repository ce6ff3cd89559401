package org.jamespep.matchers.site;

import org.jamespep.matchers.BadSyntax;

/** Which generation's meaning holds in the few places where the two differ. */
public enum Dialect {
  DEFAULT,
  CLASSIC;

  public static Dialect named(String name) throws BadSyntax {
    for (Dialect dialect : values()) {
      if (dialect.name().equalsIgnoreCase(name)) {
        return dialect;
      }
    }
    throw new BadSyntax("the dialect is \"classic\" or \"default\", not \"" + name + "\"");
  }
}
