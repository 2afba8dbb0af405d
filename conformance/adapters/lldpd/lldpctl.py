"""The part of liblldpctl that deals with ports and their locations."""

import ctypes
import enum
import sys
from collections.abc import Iterator
from ctypes import c_char_p, c_int, c_long, c_void_p
from typing import Any

try:
    library = ctypes.CDLL("liblldpctl.so.4")
except OSError:
    sys.exit("needs liblldpctl, from the Debian package lldpd")


class Key(enum.IntEnum):
    """Values of lldpctl_key_t."""

    NEIGHBORS = 1200
    PORT_DESCRIPTION = 1205
    LOCATIONS = 2100
    FORMAT = 2101
    GEOID = 2102
    LATITUDE = 2103
    LONGITUDE = 2104
    ALTITUDE = 2105
    ALTITUDE_UNIT = 2106
    COUNTRY = 2200
    ELIN = 2201
    ELEMENTS = 2300
    ELEMENT_TYPE = 2301
    ELEMENT_VALUE = 2302
    RECEIVED = 4001
    DISCARDED = 4002


def function(name: str, result: Any, *arguments: Any) -> Any:
    return ctypes.CFUNCTYPE(result, *arguments)((f"lldpctl_{name}", library))


new_name = function("new_name", c_void_p, c_char_p, c_void_p, c_void_p, c_void_p)
last_error = function("last_error", c_int, c_void_p)
strerror = function("strerror", c_char_p, c_int)
get_interfaces = function("get_interfaces", c_void_p, c_void_p)
get_port = function("get_port", c_void_p, c_void_p)
atom_dec_ref = function("atom_dec_ref", None, c_void_p)
atom_create = function("atom_create", c_void_p, c_void_p)
atom_get = function("atom_get", c_void_p, c_void_p, c_int)
atom_get_int = function("atom_get_int", c_long, c_void_p, c_int)
atom_get_str = function("atom_get_str", c_char_p, c_void_p, c_int)
atom_set = function("atom_set", c_void_p, c_void_p, c_int, c_void_p)
atom_set_int = function("atom_set_int", c_void_p, c_void_p, c_int, c_long)
atom_set_str = function("atom_set_str", c_void_p, c_void_p, c_int, c_char_p)
atom_iter = function("atom_iter", c_void_p, c_void_p)
atom_iter_next = function("atom_iter_next", c_void_p, c_void_p, c_void_p)
atom_iter_value = function("atom_iter_value", c_void_p, c_void_p, c_void_p)

ERROR_BAD_VALUE = -509


class BadValue(Exception):
    """The library refused a value."""


def failure(connection: int) -> OSError:
    return OSError(f"liblldpctl: {strerror(last_error(connection)).decode()}")


class Atom:
    """A counted reference to one of the library's objects."""

    def __init__(self, connection: int, pointer: int | None) -> None:
        self._connection, self._pointer, self._release = connection, pointer, atom_dec_ref
        if pointer is None:
            raise failure(connection)

    def __del__(self) -> None:
        self._release(self._pointer)

    def __iter__(self) -> Iterator["Atom"]:
        place = atom_iter(self._pointer)
        # Like lldpctl_atom_foreach, this ends at the first item that the library cannot give.
        while place and (item := atom_iter_value(self._pointer, place)):
            yield Atom(self._connection, item)
            place = atom_iter_next(self._pointer, place)

    def get(self, key: Key) -> "Atom":
        return Atom(self._connection, atom_get(self._pointer, key))

    def number(self, key: Key) -> int:
        """Negative if there is none."""
        return int(atom_get_int(self._pointer, key))

    def text(self, key: Key) -> str:
        return (atom_get_str(self._pointer, key) or b"").decode(errors="replace")

    def set(self, key: Key, value: "Atom | int | str") -> None:
        if isinstance(value, Atom):
            result = atom_set(self._pointer, key, value._pointer)
        elif isinstance(value, int):
            result = atom_set_int(self._pointer, key, value)
        else:
            result = atom_set_str(self._pointer, key, value.encode())
        if result is None and last_error(self._connection) == ERROR_BAD_VALUE:
            raise BadValue(f"{key.name.lower()}: {failure(self._connection)}")
        if result is None:
            raise failure(self._connection)

    def create(self) -> "Atom":
        """A new item for this list."""
        return Atom(self._connection, atom_create(self._pointer))

    def port(self) -> "Atom":
        """Asks the daemon for the present state of this interface."""
        return Atom(self._connection, get_port(self._pointer))


def interfaces(control_socket: str) -> list[Atom]:
    connection = new_name(control_socket.encode(), None, None, None)
    return list(Atom(connection, get_interfaces(connection)))
