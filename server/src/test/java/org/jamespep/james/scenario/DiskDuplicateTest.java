package org.jamespep.james.scenario;

class DiskDuplicateTest extends DuplicateContract {
  @Override
  Scenario node() {
    return new Scenario(base);
  }
}
