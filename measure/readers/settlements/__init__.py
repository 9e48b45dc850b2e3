"""The files of land and people that users give: territories, regions, settlements and census tables."""
