package org.jamespep.mailets.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Collectors;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.LineAppend;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.TextFile;

/** What a request asks of a file of members. */
public enum Change {
  JOIN("subscribe to", "subscribed to"),
  LEAVE("unsubscribe from", "unsubscribed from");

  final String toDo;
  final String done;

  Change(String toDo, String done) {
    this.toDo = toDo;
    this.done = done;
  }

  /** Leaves every other line as it is. Call it inside {@link AccountFiles#exclusively}. */
  void apply(Delivery delivery, String file, String address) throws IOException {
    Limits limits = delivery.scope().limits();
    List<String> lines = lines(delivery, file);
    AddressFile members = AddressFile.parse(file, lines);
    if (members.has(address) == (this == JOIN)) {
      return;
    }
    if (this == LEAVE) {
      String rest =
          lines.stream()
              .filter(line -> !AddressFile.parse(file, List.of(line)).has(address))
              .map(line -> line + "\n")
              .collect(Collectors.joining());
      delivery.files().replace(file, Content.of(rest.getBytes(UTF_8)));
    } else if (members.size() < limits.get(Limit.DISTRIBUTION_ADDRESSES)) {
      LineAppend.to(delivery.files(), file, AddressFile.lineFor(address));
    } else {
      // One more would stop the list for everybody.
      throw new IOException(file + " is full: " + limits.describe(Limit.DISTRIBUTION_ADDRESSES));
    }
  }

  private static List<String> lines(Delivery delivery, String file) throws IOException {
    Limits limits = delivery.scope().limits();
    if (delivery.files().size(file) > limits.get(Limit.LIST_FILE_BYTES)) {
      throw new IOException(
          file + " has more bytes than " + limits.describe(Limit.LIST_FILE_BYTES));
    }
    try (InputStream in = delivery.files().open(file)) {
      return TextFile.decode(in.readAllBytes()).lines().toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }
}
