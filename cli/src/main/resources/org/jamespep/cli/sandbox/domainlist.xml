<domainlist>
  <autodetect>false</autodetect>
  <autodetectIP>false</autodetectIP>
  <defaultDomain>localhost</defaultDomain>
  <domainnames>
    <domainname>example.test</domainname>
  </domainnames>
</domainlist>
