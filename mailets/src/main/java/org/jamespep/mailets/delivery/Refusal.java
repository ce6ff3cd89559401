package org.jamespep.mailets.delivery;

/** An action cannot be carried out, so the message is kept. The reason is for the rule's author. */
public final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  public Refusal(String reason) {
    super(reason, null, false, false);
  }
}
