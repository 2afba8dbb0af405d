"""Positions on the WGS 84 ellipsoid, as latitude, longitude and altitude."""

from math import atan2, cos, degrees, hypot, radians, sin, sqrt

Triple = tuple[float, float, float]

MAJOR, MINOR = 6378137.0, 6356752.314245
ECCENTRICITY_2 = 1 - (MINOR / MAJOR) ** 2


def cartesian(position: Triple) -> Triple:
    latitude, longitude, altitude = radians(position[0]), radians(position[1]), position[2]
    normal = MAJOR / sqrt(1 - ECCENTRICITY_2 * sin(latitude) ** 2)
    ring = (normal + altitude) * cos(latitude)
    return (ring * cos(longitude), ring * sin(longitude),
            (normal * (1 - ECCENTRICITY_2) + altitude) * sin(latitude))


def geodetic(x: float, y: float, z: float) -> Triple:
    """By Bowring's formula, which is good to a millimetre near the surface."""
    ring = hypot(x, y)
    reduced = atan2(z * MAJOR, ring * MINOR)
    latitude = atan2(z + (MAJOR ** 2 - MINOR ** 2) / MINOR * sin(reduced) ** 3,
                     ring - ECCENTRICITY_2 * MAJOR * cos(reduced) ** 3)
    surface = MAJOR * sqrt(1 - ECCENTRICITY_2 * sin(latitude) ** 2)
    return (degrees(latitude), degrees(atan2(y, x)),
            ring * cos(latitude) + z * sin(latitude) - surface)


def from_local(origin: Triple, east: float, north: float, up: float) -> Triple:
    latitude, longitude = radians(origin[0]), radians(origin[1])
    outwards = up * cos(latitude) - north * sin(latitude)
    x, y, z = cartesian(origin)
    return geodetic(x + outwards * cos(longitude) - east * sin(longitude),
                    y + outwards * sin(longitude) + east * cos(longitude),
                    z + up * sin(latitude) + north * cos(latitude))


def to_local(origin: Triple, position: Triple) -> tuple[float, float]:
    """Metres east and north."""
    latitude, longitude = radians(origin[0]), radians(origin[1])
    x, y, z = (end - start for start, end in zip(cartesian(origin), cartesian(position)))
    outwards = x * cos(longitude) + y * sin(longitude)
    return y * cos(longitude) - x * sin(longitude), z * cos(latitude) - outwards * sin(latitude)
