package org.jamespep.james;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.james.core.Domain;
import org.apache.james.core.MailAddress;
import org.apache.james.rrt.api.RecipientRewriteTable;
import org.apache.james.rrt.api.RecipientRewriteTableException;
import org.apache.james.rrt.lib.Mapping;
import org.apache.james.rrt.lib.MappingSource;

/** James's aliases, groups and other address mappings. */
record Aliases(Optional<RecipientRewriteTable> table) {
  private static final EnumSet<Mapping.Type> ALL = EnumSet.allOf(Mapping.Type.class);
  private static final EnumSet<Mapping.Type> BUT_FORWARDS =
      EnumSet.complementOf(EnumSet.of(Mapping.Type.Forward));

  /** Where mail for the address ends up. Empty if James does not rewrite it. */
  List<MailAddress> targetsOf(MailAddress address) throws IOException {
    return resolve(address, ALL);
  }

  /** Whom an alias or group stands for, before their own forwards. Empty if it is neither. */
  List<MailAddress> membersOf(MailAddress address) throws IOException {
    return resolve(address, BUT_FORWARDS);
  }

  /** Whether James now sends all mail for the address elsewhere. False if it cannot tell. */
  boolean leadsAway(MailAddress address) {
    try {
      List<MailAddress> targets = targetsOf(address);
      return !targets.isEmpty() && !targets.contains(address);
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether a mapping names this very address, and not just its domain. */
  boolean hasEntryFor(MailAddress address) throws IOException {
    return stored(MappingSource.fromMailAddress(address)).findAny().isPresent();
  }

  boolean hasCatchAll(Domain domain) throws IOException {
    return stored(MappingSource.fromDomain(domain))
        .anyMatch(mapping -> mapping.getType() == Mapping.Type.Address);
  }

  private Stream<Mapping> stored(MappingSource source) throws IOException {
    try {
      return table.isEmpty() ? Stream.empty() : table.get().getStoredMappings(source).asStream();
    } catch (RecipientRewriteTableException e) {
      throw new IOException("James cannot look up " + source.asString() + ": " + e.getMessage(), e);
    }
  }

  private List<MailAddress> resolve(MailAddress address, EnumSet<Mapping.Type> types)
      throws IOException {
    if (table.isEmpty()) {
      return List.of();
    }
    try {
      return table
          .get()
          .getResolvedMappings(address.getLocalPart(), address.getDomain(), types)
          .asStream()
          .flatMap(
              mapping -> mapping.appendDomainIfNone(address::getDomain).asMailAddress().stream())
          .toList();
    } catch (RecipientRewriteTable.ErrorMappingException | RecipientRewriteTableException e) {
      throw new IOException("James cannot resolve " + address + ": " + e.getMessage(), e);
    }
  }
}
