"""`comply`: whether surveys show a licence to be met."""
