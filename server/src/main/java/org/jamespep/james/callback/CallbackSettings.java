package org.jamespep.james.callback;

import java.time.Duration;
import java.util.List;
import org.jamespep.james.dns.Deadline;
import org.jamespep.james.server.SettingText;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.dns.DnsNames;
import org.jamespep.matchers.net.Network;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.text.Amount;
import org.jamespep.matchers.text.Interval;

/**
 * The settings for call-outs.
 *
 * @param helo this server's name; empty only if call-outs are off
 * @param allowed addresses that may be called although they are not public
 */
record CallbackSettings(
    boolean on,
    String helo,
    int port,
    Duration timeout,
    NetworkSet allowed,
    long perMinute,
    long perDomainPerMinute,
    Duration cacheTime) {

  static CallbackSettings read(XmlParameters given) throws BadSyntax {
    var settings =
        new CallbackSettings(
            given.read("callback", SettingText::onOrOff).orElse(false),
            given.read("callbackHelo", DnsNames::parse).orElse(""),
            given.read("callbackPort", text -> Amount.parse(text, 1, 65535)).orElse(25L).intValue(),
            given.read("callbackTimeout", Deadline::parseWait).orElse(Duration.ofSeconds(15)),
            NetworkSet.of(
                given
                    .read("callbackAllowed", text -> SettingText.list(text, Network::parse))
                    .orElse(List.of())),
            given.read("callbacksPerMinute", text -> Amount.parse(text, 1, 100_000)).orElse(30L),
            given
                .read("callbacksPerDomainPerMinute", text -> Amount.parse(text, 1, 100_000))
                .orElse(5L),
            given.read("callbackCacheTime", Interval::positive).orElse(Duration.ofHours(2)));
    if (settings.on && settings.helo.isEmpty()) {
      throw new BadSyntax("<callbackHelo>, this server's name, is needed when <callback> is on");
    }
    return settings;
  }
}
