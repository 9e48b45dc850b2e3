"""Documents, figures and exports. It knows no survey."""
