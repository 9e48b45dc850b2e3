"""The protocols of the Method, App. 6, as documents."""
