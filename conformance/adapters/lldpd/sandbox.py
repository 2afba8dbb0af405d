"""Moves this process into namespaces of its own, with a veth pair as the only network.

Nothing needs cleaning up. The namespaces have no names and /run is a private tmpfs, so the kernel
removes them with their last process. The first process of the PID namespace only waits for a pipe
from this one to close. However this process ends, that one follows, and the kernel kills the rest.
"""

import ctypes
import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

NEW_MOUNT, NEW_UTS, NEW_USER, NEW_PID, NEW_NET = 1 << 17, 1 << 26, 1 << 28, 1 << 29, 1 << 30
NAMESPACES = NEW_MOUNT | NEW_UTS | NEW_PID | NEW_NET
MOUNT_RECURSIVE, MOUNT_PRIVATE = 1 << 14, 1 << 18

OUR_END, THEIR_END = "suite0", "lldpd0"
MTU = 65535

libc = ctypes.CDLL(None, use_errno=True)


def program(name: str, package: str) -> str:
    path = shutil.which(name) or shutil.which(name, path="/usr/sbin:/sbin")
    return path or sys.exit(f"needs {name}, from the Debian package {package}")


def require(result: int, what: str) -> None:
    if result != 0:
        sys.exit(f"needs {what}: {os.strerror(ctypes.get_errno())}")


def become_root_of_user_namespace() -> None:
    user, group = os.geteuid(), os.getegid()
    require(libc.unshare(NEW_USER | NAMESPACES), "root, or leave to make a user namespace")
    Path("/proc/self/setgroups").write_text("deny")
    Path("/proc/self/uid_map").write_text(f"0 {user} 1")
    Path("/proc/self/gid_map").write_text(f"0 {group} 1")


def add_veth_pair() -> None:
    ip = program("ip", "iproute2")
    commands = [f"link add name {OUR_END} type veth peer name {THEIR_END}"]
    # Without an address the kernel sends nothing of its own.
    for setting in (f"mtu {MTU} addrgenmode none", "up"):
        commands += [f"link set dev {end} {setting}" for end in (OUR_END, THEIR_END)]
    if subprocess.run([ip, "-batch", "-"], input="\n".join(commands), text=True).returncode != 0:
        sys.exit("needs a kernel that makes veth pairs")
    while subprocess.check_output([ip, "-brief", "link"]).count(b" UP ") < 2:
        time.sleep(0.01)


class Sandbox:
    def __init__(self) -> None:
        self.has_one_user = libc.unshare(NAMESPACES) != 0
        if self.has_one_user:
            become_root_of_user_namespace()
        self._first = subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
        flags = ctypes.c_ulong(MOUNT_RECURSIVE | MOUNT_PRIVATE)
        require(libc.mount(None, b"/", None, flags, None), "private mounts")
        require(libc.mount(b"tmpfs", b"/run", b"tmpfs", ctypes.c_ulong(0), None), "a tmpfs")
        # lldpd looks its host's name up on every change, and this one needs no name server.
        socket.sethostname("localhost")
        add_veth_pair()

    def start_daemon(self, arguments: list[str]) -> "subprocess.Popen[bytes]":
        environment = dict(os.environ)
        if self.has_one_user:
            # A daemon exits if it cannot change to its own user, and this namespace has no other.
            wrapper = "libuid_wrapper.so"
            if not any(Path("/usr/lib").glob(f"*/{wrapper}")):
                sys.exit("needs root, or the Debian package libuid-wrapper")
            environment |= {"LD_PRELOAD": wrapper, "UID_WRAPPER": "1", "UID_WRAPPER_ROOT": "1"}
        return subprocess.Popen(arguments, env=environment, stdin=subprocess.DEVNULL,
                                stdout=sys.stderr)
