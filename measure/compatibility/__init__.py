"""Compatibility between broadcasting stations and with other services, as the RRC-04 report plans it."""
