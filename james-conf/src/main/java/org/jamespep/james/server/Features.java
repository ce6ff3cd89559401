package org.jamespep.james.server;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;

/** The table of features. */
final class Features {
  private static final List<Feature.Reader> READERS = new ArrayList<>();

  static {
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
