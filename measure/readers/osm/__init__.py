"""OpenStreetMap extracts: roads, water, borders and settlements."""
