package org.jamespep.james.dns;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.list.PatternList;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.Text;

/** Adds {@code X-FAD-Warning} if the envelope sender or a From address is in a global list. */
public final class FadWarning extends WarningMailet {
  private String list = "";

  @Inject
  public FadWarning(CurrentSite currentSite) {
    super("X-FAD-Warning", currentSite);
  }

  @Override
  void read(XmlParameters given) throws BadSyntax {
    list = given.read("list", text -> text).orElse("");
    given.rejectUnread();
    if (list.isEmpty() || list.startsWith("/") || List.of(list.split("/", -1)).contains("..")) {
      throw new BadSyntax("<list> must be the name of one of the global files");
    }
  }

  @Override
  List<String> warnings(Arrival arrival) throws CannotTell, IOException {
    Site site = arrival.site();
    PatternList senders =
        site.cache()
            .get(site.globalFiles(), list, ListKind.WILDCARD.reader())
            .orElseThrow(() -> new CannotTell("there is no global file named \"" + list + "\""));
    List<Text> addresses = new ArrayList<>();
    if (!arrival.envelope().hasNullSender()) {
      addresses.add(Text.of(arrival.envelope().sender()));
    }
    arrival.message().header("from").ifPresent(from -> addresses.addAll(from.addresses()));
    Budget budget = new Budget(Duration.ofMillis(site.limits().get(Limit.MATCHING_MILLIS)));
    for (Text address : addresses) {
      if (senders.find(address, budget).isPresent()) {
        return List.of("Sender address is on this server's list of known spammers.");
      }
    }
    return List.of();
  }
}
