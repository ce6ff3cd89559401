package org.jamespep.matchers.field;

import org.jamespep.Internal;
import org.jamespep.matchers.scope.Slot;

/** {@code enable allheaders}: a plain name yields every header of that name. */
@Internal
public final class AllHeaders {
  public static final Slot<Boolean> SWITCH = Slot.flag("ALLHEADERS");

  private AllHeaders() {}
}
