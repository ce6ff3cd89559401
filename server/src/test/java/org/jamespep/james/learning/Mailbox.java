package org.jamespep.james.learning;

import static org.jamespep.james.scenario.Scenario.ALICE;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jamespep.james.learning.Change.Kind;
import org.jamespep.james.learning.Change.Spot;
import org.jamespep.james.learning.Change.Stamp;
import org.jamespep.james.scenario.MemoryMailstore;
import org.jamespep.james.server.Mailstore;

/** Alice's folders, which report each step of a mail program as James does. */
record Mailbox(MemoryMailstore store, Consumer<List<Change>> listener) {
  Spot deliver(String name, String text, Instant date) {
    MemoryMailstore.MemoryFolder folder = store.folder(ALICE, name);
    return new Spot(folder.id(), folder.add(text, date));
  }

  Spot append(String folder, String text, Instant date) throws IOException {
    Spot spot = deliver(folder, text, date);
    tell(Kind.ADDED, List.of(spot));
    return spot;
  }

  List<Spot> copy(List<Spot> spots, String name) throws IOException {
    Mailstore.Folder target = store.folder(ALICE, name);
    List<Spot> copies = new ArrayList<>();
    for (Spot spot : spots) {
      folderOf(spot).copyTo(Mailstore.Uids.of(spot.uid()), target);
      copies.add(new Spot(target.id(), target.lastUid()));
    }
    tell(copies.size() == 1 ? Kind.ADDED : Kind.ADDED_IN_BULK, copies);
    return copies;
  }

  Spot copy(Spot spot, String folder) throws IOException {
    return copy(List.of(spot), folder).get(0);
  }

  Spot move(Spot spot, String folder) throws IOException {
    Spot copy = copy(spot, folder);
    expunge(List.of(spot));
    return copy;
  }

  void expunge(List<Spot> spots) throws IOException {
    tell(Kind.EXPUNGED, spots);
    for (Spot spot : spots) {
      folderOf(spot).expunge(spot.uid());
    }
  }

  void flag(Spot spot, Kind kind) throws IOException {
    listener.accept(List.of(new Change(kind, spot, folderOf(spot).name(), Optional.empty())));
  }

  private void tell(Kind kind, List<Spot> spots) throws IOException {
    List<Change> changes = new ArrayList<>();
    for (Spot spot : spots) {
      Mailstore.Folder folder = folderOf(spot);
      Mailstore.Message message = folder.get(spot.uid()).orElseThrow();
      Stamp stamp = new Stamp(message.source().size(), message.arrived().toEpochMilli());
      changes.add(new Change(kind, spot, folder.name(), Optional.of(stamp)));
    }
    listener.accept(changes);
  }

  private Mailstore.Folder folderOf(Spot spot) throws IOException {
    return store.withId(ALICE, spot.folderId()).orElseThrow();
  }
}
