package org.jamespep.james.callback;

import java.time.Duration;
import org.jamespep.james.dns.Deadline;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.dns.DnsNames;
import org.jamespep.matchers.net.NetworkSet;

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
            Setting.CALLBACK.isOn(given),
            Setting.CALLBACK_HELO.ifGiven(given, DnsNames::parse).orElse(""),
            Setting.CALLBACK_PORT.number(given, 1, 65535),
            Setting.CALLBACK_TIMEOUT.read(given, Deadline::parseWait),
            Setting.CALLBACK_ALLOWED.networks(given),
            Setting.CALLBACKS_PER_MINUTE.number(given, 1, 100_000),
            Setting.CALLBACKS_PER_DOMAIN_PER_MINUTE.number(given, 1, 100_000),
            Setting.CALLBACK_CACHE_TIME.time(given));
    if (settings.on && settings.helo.isEmpty()) {
      throw new BadSyntax("<callbackHelo>, this server's name, is needed when <callback> is on");
    }
    return settings;
  }
}
