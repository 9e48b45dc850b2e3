"""Two surveys side by side, or one survey's calculated coverage beside its corrected one."""
