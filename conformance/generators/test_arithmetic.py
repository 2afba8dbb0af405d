"""Holds the generators' arithmetic to known answers, since every expected byte rests on it."""

import math
import random
import struct
import unittest
from fractions import Fraction

from . import geodesy, tlv
from .binary32 import INFINITY, decimal_text, midpoint_above, nearest, value_of


class Rounding(unittest.TestCase):
    def test_rounds_once(self) -> None:
        for text, bits in (("7.038531e-26", 0x15AE43FD), ("16777217.0000000001", 0x4B800001)):
            self.assertEqual(nearest(text), bits)
            self.assertNotEqual(struct.pack(">f", float(text)), tlv.floats(text))

    def test_ties_go_to_even(self) -> None:
        self.assertEqual(nearest("16777217"), 0x4B800000)
        self.assertEqual(nearest("16777219"), 0x4B800002)
        self.assertEqual(nearest(decimal_text(Fraction(1, 2**150))), 0)

    def test_keeps_the_sign_of_zero(self) -> None:
        self.assertEqual(nearest("-0.0"), 0x80000000)

    def test_overflows_from_the_last_tie(self) -> None:
        tie = 2**128 - 2**103
        self.assertEqual(midpoint_above(INFINITY - 1), tie)
        self.assertEqual(nearest(str(tie - 1)), 0x7F7FFFFF)
        self.assertRaises(OverflowError, nearest, str(tie))

    def test_agrees_with_the_hardware_on_doubles(self) -> None:
        """From a double's exact digits there is only one rounding, so `struct` is right too."""
        chance = random.Random(7035)
        for _ in range(1000):
            number = chance.uniform(-1, 1) * 2.0 ** chance.randint(-150, 127)
            packed = struct.pack(">f", number)
            bits = nearest(decimal_text(Fraction(number)))
            self.assertEqual(bits.to_bytes(4, "big"), packed)
            self.assertEqual(value_of(bits), struct.unpack(">f", packed)[0])


class Streams(unittest.TestCase):
    def test_reference_and_offset_of_section_5_2(self) -> None:
        relative = {"reference": {"shapes": [{"type": "Point", "position": [-34.407, 150.883]}]},
                    "offset": {"type": "Circle", "center": [500, 750], "radius": 5}}
        self.assertEqual(
            tlv.joined(tlv.stream({"locations": [{"relative": [relative]}]}, "tlv-rfc7035")),
            bytes.fromhex("6f0a 7108 c209a0c5 4316e20c  730c 43fa0000 443b8000 40a00000"))


class Geodesy(unittest.TestCase):
    def assert_near(self, found: list[float], expected: list[float], places: int) -> None:
        for each, wanted in zip(found, expected, strict=True):
            self.assertAlmostEqual(each, wanted, places)

    def test_resolves_the_example_of_rfc_7035(self) -> None:
        self.assert_near(geodesy.displaced([-34.407, 150.883], [500, 750]),
                         [-34.4002388, 150.8884378], 7)

    def test_crosses_the_pole_and_the_antimeridian(self) -> None:
        # A degree is 111,694 m of a meridian at the pole, and 111,319.5 m of the equator.
        self.assert_near(geodesy.displaced([89.999, 10], [0, 2 * 111.694]), [89.999, -170], 6)
        self.assert_near(geodesy.displaced([0, 179.999], [2 * 111.3195, 0]), [0, -179.999], 6)

    def test_turns_clockwise(self) -> None:
        self.assert_near(geodesy.turned([1, 2, 3], 90), [2, -1, 3], 9)

    def test_finds_centroids(self) -> None:
        corners = [geodesy.displaced([48, 16, 100], way) for way in ([0, 0], [90, 0], [0, 30])]
        prism = {"type": "Prism", "vertices": corners, "height": 8}
        self.assert_near(geodesy.way_to([48, 16, 100], geodesy.centroid(prism)), [30, 10, 4], 2)
        half_disc = {"type": "ArcBand", "center": [48, 16], "innerRadius": 0, "outerRadius": 300,
                     "startAngle": 0, "openingAngle": 180}
        self.assert_near(geodesy.way_to([48, 16], geodesy.centroid(half_disc))[:2],
                         [400 / math.pi, 0], 2)
