package org.jamespep.matchers;

/** No term is true. This is for mailetcontainer.xml: a compiled rule negates the term itself. */
public final class Not extends Composite {
  @Override
  boolean settledBy() {
    return true;
  }

  @Override
  boolean settledAs() {
    return false;
  }
}
