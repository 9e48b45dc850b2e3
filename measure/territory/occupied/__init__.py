"""The territory that a transmitter's emission occupies.

After A. Pavliouk, "Procedure for determination of territorial resources used by various transmitter
emissions for radio license fee calculation purposes". Clauses and tables cited here are that paper's.
"""
