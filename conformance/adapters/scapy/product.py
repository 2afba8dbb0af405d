"""Imports Scapy by name, since it has no type information and may be missing."""

import importlib
import sys

try:
    VERSION: str = importlib.import_module("scapy").VERSION
    dhcp6 = importlib.import_module("scapy.layers.dhcp6")
except ImportError:
    sys.exit("needs Scapy: the Debian package python3-scapy, with /usr/bin/python3")
