"""`occupied-area`: one function for each class of transmitter in Pavliouk's paper."""
