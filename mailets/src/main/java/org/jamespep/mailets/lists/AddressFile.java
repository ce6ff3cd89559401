package org.jamespep.mailets.lists;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.TextFile;

/**
 * A file of addresses, one to a line, with {@code #} comments. No character in it is a wildcard.
 *
 * @param byLowerCase each address as first written, in the file's order
 * @param faults the first few lines that hold no address, each with its file and number
 */
public record AddressFile(Map<String, String> byLowerCase, List<String> faults) {
  private static final int MOST_FAULTS = 20;

  private enum Loader implements FileCache.Reader<AddressFile> {
    INSTANCE;

    @Override
    public Limit sizeLimit() {
      return Limit.LIST_FILE_BYTES;
    }

    @Override
    public AddressFile read(String name, byte[] content) {
      return parse(name, TextFile.lines(content));
    }

    @Override
    public long weigh(AddressFile value, int contentBytes) {
      return 2L * contentBytes + 160L * value.byLowerCase().size();
    }
  }

  public static Optional<AddressFile> find(Delivery delivery, String name) throws IOException {
    return delivery.scope().read(name, Loader.INSTANCE);
  }

  /** Those to send to. A bad line is a problem, which keeps the message but stops nobody else's. */
  public static List<String> recipients(Delivery delivery, String name)
      throws Refusal, IOException {
    AddressFile file =
        find(delivery, name).orElseThrow(() -> new Refusal("there is no file \"" + name + "\""));
    Limits limits = delivery.scope().limits();
    if (file.size() > limits.get(Limit.DISTRIBUTION_ADDRESSES)) {
      throw new Refusal(
          name + " has more addresses than " + limits.describe(Limit.DISTRIBUTION_ADDRESSES));
    }
    file.faults.forEach(fault -> delivery.outcome().fail(delivery.place(), fault));
    if (file.size() == 0 && file.faults.isEmpty()) {
      throw new Refusal(name + " has no addresses");
    }
    return List.copyOf(file.byLowerCase.values());
  }

  static AddressFile parse(String name, List<String> lines) {
    Map<String, String> addresses = new LinkedHashMap<>();
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      try {
        if (!line.isEmpty() && !line.startsWith("#")) {
          String address = Address.parse(line);
          addresses.putIfAbsent(address.toLowerCase(Locale.ROOT), address);
        }
      } catch (BadSyntax e) {
        if (faults.size() < MOST_FAULTS) {
          faults.add(name + ":" + (i + 1) + ": " + e.reason());
        }
      }
    }
    return new AddressFile(Collections.unmodifiableMap(addresses), List.copyOf(faults));
  }

  /** The line that reads back as this address and not as a comment. */
  static String lineFor(String address) {
    return address.startsWith("#") ? "<" + address + ">" : address;
  }

  public boolean has(String address) {
    return byLowerCase.containsKey(address.toLowerCase(Locale.ROOT));
  }

  int size() {
    return byLowerCase.size();
  }
}
