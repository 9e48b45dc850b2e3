"""`population`: the people covered, by each method of Report ITU-R SM.2504."""
