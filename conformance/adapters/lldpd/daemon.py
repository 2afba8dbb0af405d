"""A running lldpd, with liblldpctl on one side of it and the wire on the other."""

import os
import select
import socket
import subprocess
import time
from collections.abc import Iterable
from dataclasses import dataclass, field

import lldpctl
from common import lldp
from lldpctl import Atom, Key
from sandbox import MTU, OUR_END, THEIR_END, Sandbox, program

COORDINATES, ADDRESS, ELIN = 1, 2, 3
CONTROL_SOCKET = "/run/lldpd.socket"


@dataclass
class Location:
    """What to set for one of the three formats."""

    format: int
    values: dict[Key, int | str]
    elements: list[tuple[int, str]] = field(default_factory=list)


class Daemon:
    def __init__(self) -> None:
        lldpd = program("lldpd", "lldpd")
        self.version = subprocess.check_output([lldpd, "-v"], text=True).strip()
        self._sandbox = Sandbox()
        self._wire = socket.socket(socket.AF_PACKET, socket.SOCK_RAW)
        self._wire.bind((OUR_END, lldp.ETHERTYPE))
        self._wire.settimeout(0.1)
        self._serial = 0
        self._neighbour = lldp.CHASSIS_AND_PORT

        # In the foreground, as a switch of LLDP-MED, without an inventory or the host's settings.
        self._process = self._sandbox.start_daemon(
            [lldpd, "-dd", "-M", "4", "-i", "-L", "", "-I", THEIR_END, "-u", CONTROL_SOCKET])
        # lldpd makes the lock file once it listens.
        while not os.path.exists(f"{CONTROL_SOCKET}.lock"):
            self._require_running()
            time.sleep(0.002)
        [self._interface] = lldpctl.interfaces(CONTROL_SOCKET)
        self._port = self._interface.port()

    def receive(self, tlvs: bytes) -> list[Atom] | None:
        """The locations that lldpd shows after these TLVs, or None if it discards the frame."""
        unit = lldp.data_unit(tlvs)[:MTU - lldp.HEADER_SIZE]
        neighbour = b"".join(list(lldp.split(unit))[:2])
        if neighbour != self._neighbour:
            # A frame replaces only what the same neighbour sent, so the last one has to leave.
            self._deliver(self._neighbour + bytes.fromhex("06020000") + lldp.END)
            self._neighbour = neighbour
        if not self._deliver(unit):
            return None
        return [location for each in self._port.get(Key.NEIGHBORS)
                for location in each.get(Key.LOCATIONS) if location.number(Key.FORMAT) > 0]

    def send(self, locations: Iterable[Location]) -> bytes:
        """The TLVs that lldpd sends for these locations. Raises `lldpctl.BadValue`."""
        formats = [self._configure(location) for location in locations]
        # A change makes lldpd send at once, and this one tells its frame from earlier ones.
        self._serial += 1
        label = f"frame {self._serial}"
        self._drop_waiting_frames()
        self._port.set(Key.PORT_DESCRIPTION, label)
        label_tlv = bytes([8, len(label)]) + label.encode()
        while label_tlv not in (tlvs := self._next_frame()):
            pass
        # lldpd cannot withdraw a location, so it still sends those of the other formats.
        wanted = tuple(lldp.LOCATION + bytes([each]) for each in formats)
        return b"".join(tlv for tlv in tlvs if tlv[0] >= 0xFE and tlv.startswith(wanted, 2))

    def _configure(self, location: Location) -> int:
        slot = next(iter(self._port.get(Key.LOCATIONS)))
        slot.set(Key.FORMAT, location.format)  # This empties the slot.
        for key, value in location.values.items():
            slot.set(key, value)
        for catype, text in location.elements:
            element = slot.get(Key.ELEMENTS).create()
            element.set(Key.ELEMENT_TYPE, catype)
            element.set(Key.ELEMENT_VALUE, text)
            slot.set(Key.ELEMENTS, element)
        self._port.set(Key.LOCATIONS, slot)
        return location.format

    def _deliver(self, unit: bytes) -> bool:
        """Waits until lldpd has counted the frame, and tells whether it kept it."""
        before = self._port
        # lldpd does not decode a frame that equals an earlier one, so each has a new sender.
        self._serial += 1
        self._wire.send(lldp.frame(unit, sender=self._serial))
        while self._port.number(Key.RECEIVED) == before.number(Key.RECEIVED):
            self._port = self._interface.port()
        return self._port.number(Key.DISCARDED) == before.number(Key.DISCARDED)

    def _drop_waiting_frames(self) -> None:
        """A full buffer would lose the frame that matters."""
        while select.select([self._wire], [], [], 0)[0]:
            self._wire.recv(1)

    def _next_frame(self) -> list[bytes]:
        try:
            return list(lldp.split(self._wire.recv(MTU)[lldp.HEADER_SIZE:]))
        except TimeoutError:
            self._require_running()
            return []

    def _require_running(self) -> None:
        if self._process.poll() is not None:
            raise OSError(f"lldpd ended with status {self._process.returncode}")
