package org.jamespep.matchers.dns;

import java.util.List;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.text.Text;

/** Every address in every From header, since mail programs differ in which one they show. */
record Authors(List<String> addresses) {
  static Authors in(MessageView message) throws CannotTell {
    return new Authors(
        message.headers("from").stream()
            .flatMap(header -> header.addresses().stream())
            .map(Text::value)
            .toList());
  }

  /** The valid ones, each once. */
  List<String> domains() {
    return addresses.stream().flatMap(each -> DnsNames.domainOf(each).stream()).distinct().toList();
  }

  /** Empty if there is none. */
  String firstDomain() {
    return domains().stream().findFirst().orElse("");
  }
}
