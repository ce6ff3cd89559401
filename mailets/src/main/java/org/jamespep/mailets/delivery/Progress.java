package org.jamespep.mailets.delivery;

import java.util.Optional;

/** What has been done for a delivery, on this try or an earlier one. It throws nothing. */
public interface Progress {
  /** Remembers nothing. */
  Progress NONE =
      new Progress() {
        @Override
        public Optional<String> receiptFor(String step) {
          return Optional.empty();
        }

        @Override
        public void mark(String step, String receipt) {}
      };

  /** Empty unless the step is known to be done. */
  Optional<String> receiptFor(String step);

  void mark(String step, String receipt);
}
