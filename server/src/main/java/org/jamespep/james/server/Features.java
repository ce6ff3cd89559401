package org.jamespep.james.server;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.callback.Callbacks;
import org.jamespep.james.challenge.Challenges;
import org.jamespep.james.dns.Resolving;
import org.jamespep.james.downloads.Downloads;
import org.jamespep.james.gateway.Gateways;
import org.jamespep.james.holding.Holding;
import org.jamespep.james.program.RegisteredPrograms;
import org.jamespep.james.quota.Quotas;
import org.jamespep.james.retry.Waiting;
import org.jamespep.james.signals.OutsideScanners;
import org.jamespep.james.smtp.SmtpSettings;
import org.jamespep.james.srs.ForwardSettings;
import org.jamespep.james.web.WebServer;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;

/** The table of features. */
final class Features {
  private static final List<Feature.Reader> READERS = new ArrayList<>();

  static {
    READERS.add((given, base) -> RegisteredPrograms.read(given));
    READERS.add((given, base) -> Quotas.read(given));
    READERS.add(Challenges::read);
    READERS.add(ForwardSettings::read);
    READERS.add((given, base) -> Resolving.read(given));
    READERS.add((given, base) -> Callbacks.read(given));
    READERS.add(WebServer::read);
    READERS.add((given, base) -> Downloads.read(given));
    READERS.add((given, base) -> Gateways.read(given));
    READERS.add((given, base) -> OutsideScanners.read(given));
    READERS.add(SmtpSettings::read);
    // After the SMTP rules' feature, which may drop junk.
    READERS.add((given, base) -> Holding.read(given));
    READERS.add((given, base) -> Waiting.read(given));
    READERS.add((given, base) -> Activity.read(given));
    ServiceLoader.load(Feature.Reader.class, Features.class.getClassLoader()).forEach(READERS::add);
  }

  private Features() {}

  static List<Feature.Maker> read(XmlParameters given, Path base) throws BadSyntax {
    List<Feature.Maker> makers = new ArrayList<>();
    for (Feature.Reader reader : READERS) {
      makers.add(reader.read(given, base));
    }
    return makers;
  }
}
