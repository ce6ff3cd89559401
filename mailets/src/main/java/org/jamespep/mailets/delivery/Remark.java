package org.jamespep.mailets.delivery;

/** Something that the author of a rule should hear of. */
public record Remark(Place place, String text) {
  @Override
  public String toString() {
    return place + ": " + text;
  }
}
