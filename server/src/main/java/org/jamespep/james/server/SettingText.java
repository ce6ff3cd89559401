package org.jamespep.james.server;

import java.nio.file.Path;
import java.util.List;
import org.jamespep.james.settings.Syntax;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;

/**
 * The ways in which the values of settings are written.
 *
 * @deprecated Settings are read through their table.
 */
@Deprecated
public final class SettingText {
  private SettingText() {}

  public static Path path(String text, Path base) throws BadSyntax {
    return Syntax.path(text, base);
  }

  public static Path folder(String text, Path base) throws BadSyntax {
    return Syntax.folder(text, base);
  }

  public static boolean onOrOff(String text) throws BadSyntax {
    return Syntax.onOrOff(text);
  }

  public static <T> List<T> list(String text, XmlParameters.Reading<T> entry) throws BadSyntax {
    return Syntax.list(text, entry);
  }
}
