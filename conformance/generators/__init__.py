"""Derives vectors from the example vectors, the XSDs and the TLV type table, one change each.

Nothing here reads a location object. Each input is built from a meaning, so the expected result
is known by construction and owes nothing to the reference codec.
"""
