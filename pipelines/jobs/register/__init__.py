"""A network's register: one spreadsheet, made into sessions and licences."""
