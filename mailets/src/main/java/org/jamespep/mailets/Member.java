package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.lists.AddressFile;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.FileUse;

/** {@code member FILE ADDRESS VARIABLE}: sets the variable to whether the file has the address. */
public final class Member extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.file(FileUse.Kind.ADDRESSES),
          Parameter.of("address", Parameter.Kind.LINE),
          Parameter.line("variable", SetVariable::checkName));

  public Member() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  @Override
  public Optional<Assignment> assignment() {
    return Optional.of(new Assignment.OfVariable(arguments().get(2), Optional.empty()));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws CannotTell {
    // Set first, so that no header of the message can stand in for it if the file is unreadable.
    delivery.memory().setVariable(args.get(2), "no");
    try {
      if (AddressFile.find(delivery, args.get(0)).filter(all -> all.has(args.get(1))).isPresent()) {
        delivery.memory().setVariable(args.get(2), "yes");
      }
    } catch (IOException e) {
      throw new CannotTell(String.valueOf(e.getMessage()));
    }
    return Flow.NEXT;
  }
}
