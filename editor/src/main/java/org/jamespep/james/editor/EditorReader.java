package org.jamespep.james.editor;

import java.nio.file.Path;
import org.jamespep.Internal;
import org.jamespep.james.server.Feature;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;

@Internal
public final class EditorReader implements Feature.Reader {
  @Override
  public Feature.Maker read(XmlParameters given, Path base) throws BadSyntax {
    return WebEditor.read(given);
  }
}
