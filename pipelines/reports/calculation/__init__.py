"""The calculation sheet: the Method's arithmetic as formulas that an inspector can follow and change."""
