package org.jamespep.james.server;

import java.util.Optional;
import javax.inject.Inject;
import org.jamespep.mailets.challenge.ChallengeTerms;
import org.jamespep.mailets.challenge.HeldMail;
import org.jamespep.mailets.delivery.Programs;
import org.jamespep.mailets.delivery.UnwantedFolders;
import org.jamespep.mailets.dispatch.Dispatcher;
import org.jamespep.mailets.parts.DownloadStore;
import org.jamespep.matchers.dns.Callback;
import org.jamespep.matchers.dns.Dns;
import org.jamespep.matchers.scan.Scanners;
import org.jamespep.matchers.smtp.FilterFiles;

/** What the features offer to matchers and mailets. A server may be made without any of them. */
record Services(
    Optional<Dns> dns,
    Optional<Callback> callback,
    Optional<Scanners> scanners,
    Optional<Programs> programs,
    Optional<DownloadStore> downloads,
    Optional<ChallengeTerms> challenges,
    Optional<HeldMail> heldMail,
    Optional<UnwantedFolders> unwantedFolders,
    Optional<Dispatcher> dispatcher,
    Optional<FilterFiles.Source> filters) {
  @Inject
  Services {}

  Services askingNobody() {
    return new Services(
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        programs,
        downloads,
        challenges,
        heldMail,
        unwantedFolders,
        dispatcher,
        filters);
  }
}
