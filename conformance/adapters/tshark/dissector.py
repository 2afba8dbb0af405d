"""One tshark process that is fed frames through a pipe, since starting one takes far longer."""

import os
import re
import shutil
import struct
import subprocess
import sys
from dataclasses import dataclass
from xml.etree import ElementTree

PCAP_HEADER = struct.pack("<IHH4I", 0xA1B2C3D4, 2, 4, 0, 0, 1 << 18, 1)


@dataclass
class Field:
    name: str
    value: str
    line: str  # As `tshark -V` prints it.


class Dissector:
    def __init__(self) -> None:
        if shutil.which("tshark") is None:
            sys.exit("needs tshark, from the Debian package tshark")
        # A user's preferences could change what is shown.
        environment = os.environ | {"WIRESHARK_CONFIG_DIR": "/nonexistent"}
        self._process = subprocess.Popen(
            ["tshark", "-n", "-l", "-r", "-", "-T", "pdml", "-J", "dhcp lldp _ws.malformed"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        self._input.write(PCAP_HEADER)
        creator = re.search(r'creator="wireshark/([^"]+)"', self._exchange(bytes(60)))
        self.version = creator[1] if creator else "unknown"

    def dissect(self, frame: bytes) -> list[Field]:
        return [Field(each.get("name", ""), each.get("show", ""), each.get("showname", ""))
                for each in ElementTree.fromstring(self._exchange(frame)).iter()]

    def _exchange(self, frame: bytes) -> str:
        self._input.write(struct.pack("<4I", 0, 0, len(frame), len(frame)) + frame)
        self._input.flush()
        lines = []
        for line in self._output:
            lines.append(line)
            if line == b"</packet>\n":
                return b"".join(lines).decode(errors="replace")
        raise OSError(f"tshark ended with status {self._process.wait()}")
