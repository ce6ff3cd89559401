package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.Map;
import org.jamespep.Internal;
import org.jamespep.mailets.store.Content;

/** The programs that the operator lets rules run. */
@Internal
public interface Programs {
  boolean has(String name);

  /** Throws unless the program ends in time, with status 0. */
  void run(String name, Content input, Map<String, String> environment) throws IOException;
}
