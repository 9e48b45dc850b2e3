"""Workbooks with live formulas, which also hold what each formula comes to."""
