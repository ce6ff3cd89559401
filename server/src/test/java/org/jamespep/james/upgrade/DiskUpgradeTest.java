package org.jamespep.james.upgrade;

import java.nio.file.Path;
import org.jamespep.james.scenario.ReleasedData;
import org.jamespep.james.scenario.Scenario;

class DiskUpgradeTest extends UpgradeContract {
  @Override
  Scenario open(Path base) throws Exception {
    ReleasedData.copy(release(), base);
    return ReleasedData.scenario(base);
  }
}
