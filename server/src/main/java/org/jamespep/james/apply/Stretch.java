package org.jamespep.james.apply;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.james.server.Mailstore.Uids;

/** Messages that follow each other in a folder and are treated alike, so one call does for all. */
record Stretch<T>(T treatment, List<Message> messages) {
  /** Leaves out the messages that have no treatment. */
  static <T> List<Stretch<T>> of(List<Message> page, Map<Long, T> treatmentsByUid) {
    List<Stretch<T>> stretches = new ArrayList<>();
    T previous = null;
    for (Message message : page) {
      T treatment = treatmentsByUid.get(message.uid());
      if (treatment != null) {
        if (!treatment.equals(previous)) {
          stretches.add(new Stretch<>(treatment, new ArrayList<>()));
        }
        stretches.get(stretches.size() - 1).messages().add(message);
      }
      previous = treatment;
    }
    return stretches;
  }

  /** No other message can come into this range, since new ones get higher UIDs. */
  Uids uids() {
    return new Uids(messages.get(0).uid(), messages.get(messages.size() - 1).uid());
  }
}
