"""Cover by construction: every field, in every class of its type, in each format that carries it.

`classes` divides each value type, `fields` gives each field a type and a location to stand in, and
`samples` crosses the two. `spellings`, `documents`, `coordinates`, `wire` and `damage` add what a
format can vary without a change of value. `carriers` turns a sample into vectors, or says why a
format cannot carry it.
"""
