"""Changes to the settings, the licence and the journal that leave the rest of each file as it is."""
