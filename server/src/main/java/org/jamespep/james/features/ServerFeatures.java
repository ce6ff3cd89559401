package org.jamespep.james.features;

import java.util.List;
import org.jamespep.Internal;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.apply.Runs;
import org.jamespep.james.callback.Callbacks;
import org.jamespep.james.challenge.Challenges;
import org.jamespep.james.daily.DailyRules;
import org.jamespep.james.dns.Resolving;
import org.jamespep.james.downloads.Downloads;
import org.jamespep.james.gateway.Gateways;
import org.jamespep.james.holding.Holding;
import org.jamespep.james.known.Correspondents;
import org.jamespep.james.learning.Learning;
import org.jamespep.james.mailstore.FolderRoles;
import org.jamespep.james.program.RegisteredPrograms;
import org.jamespep.james.quota.Quotas;
import org.jamespep.james.retry.CauseExpiry;
import org.jamespep.james.retry.Waiting;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureTable;
import org.jamespep.james.signals.OutsideScanners;
import org.jamespep.james.smtp.SmtpSettings;
import org.jamespep.james.srs.ForwardSettings;
import org.jamespep.james.turns.Turns;
import org.jamespep.james.web.WebServer;

/** The features of the server module. Adding one takes its class and a row here. */
@Internal
public final class ServerFeatures implements FeatureTable {
  @Override
  public List<Feature.Reader> readers() {
    return List.of(
        (given, base) -> RegisteredPrograms.read(given),
        (given, base) -> Quotas.read(given),
        Challenges::read,
        ForwardSettings::read,
        (given, base) -> CauseExpiry::new,
        (given, base) -> Resolving.read(given),
        (given, base) -> Callbacks.read(given),
        WebServer::read,
        (given, base) -> Downloads.read(given),
        (given, base) -> Gateways.read(given),
        (given, base) -> OutsideScanners.read(given),
        SmtpSettings::read,
        // Holding follows the SMTP rules' feature, which may drop junk.
        (given, base) -> Holding.read(given),
        (given, base) -> Correspondents.read(given),
        (given, base) -> Waiting.read(given),
        (given, base) -> Turns.read(given),
        (given, base) -> FolderRoles.read(given),
        (given, base) -> Learning.read(given),
        (given, base) -> Runs.maker(),
        // It stops after the runs, which it waits for.
        (given, base) -> DailyRules.read(given),
        (given, base) -> Activity.read(given));
  }
}
