package org.jamespep.mailets.dispatch;

import org.jamespep.mailets.delivery.DailyCap;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.site.Limit;

/** What a page or a fax goes to, and all that differs between the two. */
public enum Device {
  PAGER(Send.Kind.PAGE, "Pager", "carrier", Switch.KEEPPAGE, 5),
  FAX(Send.Kind.FAX, "Fax", "city", Switch.KEEPFAX, 3);

  private final Send.Kind kind;
  private final String variable;
  private final String network;
  private final Switch keep;
  private final int attempts;

  Device(Send.Kind kind, String variable, String network, Switch keep, int attempts) {
    this.kind = kind;
    this.variable = variable;
    this.network = network;
    this.keep = keep;
    this.attempts = attempts;
  }

  public Send.Kind kind() {
    return kind;
  }

  /** The variable that holds the identifier for a rule that gives none. */
  String variable() {
    return variable;
  }

  /** What the name in an identifier stands for. */
  public String network() {
    return network;
  }

  Switch keep() {
    return keep;
  }

  public int attempts() {
    return attempts;
  }

  DailyCap cap() {
    return this == PAGER
        ? new DailyCap(Limit.PAGES_PER_DAY, "pages")
        : new DailyCap(Limit.FAXES_PER_DAY, "faxes");
  }
}
