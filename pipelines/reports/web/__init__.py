"""The web report: one HTML file with a Leaflet map, which works with no network."""
