<processor state="pep" enableJmx="false">
  <!-- mailrule:1 -->
  <mailet match='org.jamespep.matchers.Contains=from "@example.org"' class="org.jamespep.mailets.Jump">
    <label>pep-known</label>
  </mailet>
  <!-- mailrule:2 -->
  <mailet match='org.jamespep.matchers.Contains=subject "free"' class="org.jamespep.mailets.Score">
    <points>10</points>
  </mailet>
  <mailet match="All" class="ToProcessor">
    <processor>pep-known</processor>
  </mailet>
</processor>
<processor state="pep-known" enableJmx="false">
  <!-- mailrule:4 -->
  <mailet match="org.jamespep.matchers.GreaterThan=score 5" class="org.jamespep.mailets.Folder">
    <folder>Spam</folder>
  </mailet>
  <mailet match="org.jamespep.matchers.Always" class="org.jamespep.mailets.Finish"/>
  <mailet match="All" class="LocalDelivery"/>
</processor>
