package org.jamespep.james.smtp;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.SettingText;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Amount;
import org.jamespep.matchers.text.Interval;

/**
 * The settings of the operator's SMTP rules.
 *
 * @param filters the folder of the rules, which are off without it
 * @param strikes how many, within {@code strikeWindow}, blacklist an address
 */
public record SmtpSettings(
    Optional<Path> filters, int strikes, Duration strikeWindow, Duration blacklistTime) {

  public static Feature.Maker read(XmlParameters given, Path base) throws BadSyntax {
    var settings =
        new SmtpSettings(
            given.read("filters", text -> SettingText.folder(text, base)),
            given.read("strikes", text -> (int) Amount.parse(text, 1, 100)).orElse(3),
            given.read("strikeWindow", Interval::positive).orElse(Duration.ofMinutes(10)),
            given.read("blacklistTime", Interval::positive).orElse(Duration.ofHours(1)));
    return server -> new Screening(settings, server);
  }
}
