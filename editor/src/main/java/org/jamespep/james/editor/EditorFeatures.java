package org.jamespep.james.editor;

import java.util.List;
import org.jamespep.Internal;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureTable;

/** Adds the editor to any server that has this module. */
@Internal
public final class EditorFeatures implements FeatureTable {
  @Override
  public List<Feature.Reader> readers() {
    return List.of((given, base) -> WebEditor.read(given));
  }
}
