<usersrepository name="LocalUsers">
  <algorithm>PBKDF2-SHA512</algorithm>
  <enableVirtualHosting>@@virtualHosting@@</enableVirtualHosting>
</usersrepository>
