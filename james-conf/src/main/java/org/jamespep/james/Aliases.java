package org.jamespep.james;

import com.google.inject.Injector;
import com.google.inject.Key;
import java.io.IOException;
import java.util.List;
import org.apache.james.core.MailAddress;
import org.apache.james.rrt.api.RecipientRewriteTable;
import org.apache.james.rrt.api.RecipientRewriteTableException;

/** James's aliases, groups and other address mappings. */
record Aliases(Injector james) {
  /** Where mail for the address ends up. Empty if James does not rewrite it. */
  List<MailAddress> targetsOf(MailAddress address) throws IOException {
    if (james.getExistingBinding(Key.get(RecipientRewriteTable.class)) == null) {
      return List.of();
    }
    try {
      return james
          .getInstance(RecipientRewriteTable.class)
          .getResolvedMappings(address.getLocalPart(), address.getDomain())
          .asStream()
          .flatMap(
              mapping -> mapping.appendDomainIfNone(address::getDomain).asMailAddress().stream())
          .toList();
    } catch (RecipientRewriteTable.ErrorMappingException | RecipientRewriteTableException e) {
      throw new IOException("James cannot resolve " + address + ": " + e.getMessage(), e);
    }
  }
}
