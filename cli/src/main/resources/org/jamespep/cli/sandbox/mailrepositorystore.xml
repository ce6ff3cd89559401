<mailrepositorystore>
  <defaultProtocol>memory</defaultProtocol>
  <mailrepositories>
    <mailrepository class="org.apache.james.mailrepository.memory.MemoryMailRepository">
      <protocols>
        <protocol>memory</protocol>
      </protocols>
    </mailrepository>
  </mailrepositories>
</mailrepositorystore>
