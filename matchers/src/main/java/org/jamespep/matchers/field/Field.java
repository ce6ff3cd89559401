package org.jamespep.matchers.field;

import java.util.List;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** Something that a rule can name. It yields zero or more values. */
@FunctionalInterface
public interface Field {
  List<Text> values(Scope scope, Form form) throws CannotTell;
}
