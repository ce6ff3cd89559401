package org.jamespep.matchers;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.list.PatternList;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.Words;

/** {@code is in}: a value matches a line of a list file. */
public final class IsIn extends FieldTest {
  private ListKind kind;

  public IsIn() {
    this(ListKind.WILDCARD);
  }

  public IsIn(ListKind kind) {
    this.kind = kind;
  }

  public ListKind kind() {
    return kind;
  }

  /** Takes a word such as {@code literal}, unless it is itself the list's name. */
  public static ListKind readKind(Words words) {
    int start = words.position();
    for (ListKind kind : ListKind.values()) {
      if (words.take(kind.name())) {
        int name = words.position();
        boolean nameFollows = !words.atEnd() && !words.take("to") && !words.take("with");
        words.rewind(nameFollows ? name : start);
        return nameFollows ? kind : ListKind.WILDCARD;
      }
    }
    return ListKind.WILDCARD;
  }

  @Override
  public void read(Words condition) throws BadSyntax {
    Fields fields = Fields.parse(condition.next("the header to test"));
    kind = readKind(condition);
    configure(fields, condition.next("the name of the list"));
  }

  /** The list is read even if the field has no value, so a missing list never goes unnoticed. */
  @Override
  protected Criterion criterionIn(Scope scope) throws CannotTell {
    String name = value().expandFileName(scope);
    Optional<PatternList> list;
    try {
      list = scope.read(name, kind.reader());
    } catch (IOException e) {
      throw new CannotTell("the list cannot be read: " + e.getMessage());
    }
    if (list.isPresent()) {
      return (value, sameScope) -> isListed(value, list.get(), scope);
    }
    if (scope.ruleFacts().appendsTo(name)) {
      return (value, sameScope) -> false;
    }
    throw new CannotTell("there is no list named \"" + name + "\"");
  }

  private boolean isListed(Text value, PatternList list, Scope scope) throws CannotTell {
    Optional<List<String>> groups = list.find(value, scope.budget());
    if (kind == ListKind.REGEX) {
      groups.ifPresent(scope.memory()::setCaptures);
    }
    return groups.isPresent();
  }

  @Override
  public ValueSyntax valueSyntax() {
    return ValueSyntax.FILE_NAME;
  }

  @Override
  public List<FileUse> fileUses() {
    return List.of(new FileUse(value(), FileUse.Kind.PATTERNS, Optional.of(kind)));
  }

  @Override
  boolean readsAsSeen() {
    return kind == ListKind.WILDCARD || kind == ListKind.LITERAL;
  }
}
