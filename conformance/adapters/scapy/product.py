"""Imports Scapy by name, since it has no type information and may be missing."""

import importlib
import os.path
import sys
from typing import Any


def import_quickly(name: str) -> Any:
    """Hides two optional parts that DHCPv6 does not use, and that take half of Scapy's start.

    They are the package cryptography and Wireshark's list of Ethernet vendors. The start matters
    because the adapter is started again after each crash.
    """
    hidden: dict[str, Any] = {"cryptography": None}
    sys.modules.update(hidden)
    exists = os.path.exists
    os.path.exists = lambda path: not str(path).endswith("/wireshark/manuf") and exists(path)
    try:
        return importlib.import_module(name)
    except ImportError:
        sys.exit("needs Scapy: the Debian package python3-scapy, with /usr/bin/python3")
    finally:
        os.path.exists = exists


dhcp6 = import_quickly("scapy.layers.dhcp6")
VERSION: str = sys.modules["scapy"].VERSION
