"""The codes of RFC 6225 that the JSON model has names for."""

METRES, FLOORS = 1, 2
DATUMS = {1: "WGS84", 2: "NAD83+NAVD88", 3: "NAD83+MLLW"}
