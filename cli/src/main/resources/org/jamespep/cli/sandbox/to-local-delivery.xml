      <mailet match="RecipientIsLocal" class="ToProcessor">
        <processor>local-delivery</processor>
      </mailet>
