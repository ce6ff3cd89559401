<listeners/>
