package org.jamespep.matchers.dns;

import com.google.common.net.InternetDomainName;

/** Whether two domains are the same sender's, as DMARC sees it. Both are in lower-case ASCII. */
enum Alignment {
  STRICT,
  RELAXED;

  boolean holds(String one, String other) {
    return one.equals(other) || (this == RELAXED && organisation(one).equals(organisation(other)));
  }

  /** One label more than the public suffix, which for an unlisted name is its last label. */
  private static String organisation(String domain) {
    String longer = domain;
    String rest = domain;
    while (rest.contains(".")
        && !(InternetDomainName.isValid(rest) && InternetDomainName.from(rest).isPublicSuffix())) {
      longer = rest;
      rest = rest.substring(rest.indexOf('.') + 1);
    }
    return longer;
  }
}
