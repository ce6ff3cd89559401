package org.jamespep.james.smtp;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.james.settings.Syntax;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.smtp.FilterFiles;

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
            Setting.FILTERS.ifGiven(given, text -> Syntax.folder(text, base)),
            Setting.STRIKES.number(given, 1, 100),
            Setting.STRIKE_WINDOW.time(given),
            Setting.BLACKLIST_TIME.time(given));
    return new FeatureModule<>(Screening.class, settings).serving(FilterFiles.Source.class);
  }
}
