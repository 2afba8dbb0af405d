"""Seeds for the parsers that no vector reaches."""

from collections.abc import Iterator

OTHERS = [
    ("input", b"2024-02-29T23:59:59.5Z"),
    ("input", b"sr-Cyrl-RS"),
    ("input", b"https://user@[2001:db8::1]:443/a%20b?c=d#e"),
    ("input", b'image/svg+xml; charset="utf-8"'),
    ("check", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x10\0\0\0\x20\x08\x02\0\0\0"),
    ("check", b"GIF89a\x10\0\x20\0\0\0\0"),
    ("check", b"\xff\xd8\xff\xe0\0\x04\0\0\xff\xc0\0\x0b\x08\0\x20\0\x10\x01\x01\x11\0"),
    ("check", b'<svg xmlns="http://www.w3.org/2000/svg" width="16px" viewBox="0 0 16 32"/>'),
    ("suite", b"pidflo-known-failures 1\r\na/b:xml:json  # fail\n"),
    ("suite", b'{"protocol":1,"name":"a","version":"1","conversions":[["xml","json"]]}'),
    ("suite", b'{"id":"7","from":"xml","to":"json","input":"PGEvPg=="}'),
    ("suite", b'{"id":"7","output":"e30="}'),
    ("suite", b'{"id":"7","rejected":"why"}'),
    ("suite", b'{"id":"7","unsupported":"why"}'),
    ("suite", b"pidflo-known-failures 3 edition 3\n\ncause a/b (1 case)\n  Title\n  # why\n\n"
              b"profiles xml-civic-reader\ndata a/b 1 75e4b70b DauIZxgNiFf3\n"),
    ("suite", b'{"version":1,"suite":{"sha256":"00"},"complete":true,"marks":1,'
              b'"implementation":{"name":"a","version":"1"},'
              b'"profiles":[{"name":"xml-civic-reader","verdict":"conformant","must":'
              b'{"pass":1,"fail":0,"crash":0,"timeout":0,"unsupported":0}}],'
              b'"cases":[{"id":"a:xml:json","profile":"p","level":"must","outcome":"fail",'
              b'"marks":[{"subject":"refused","digest":"AAAA","since":1}]}]}'),
]


def saved_forms(data: bytes) -> Iterator[bytes]:
    """The ways in which people save or paste these bytes."""
    yield data
    if data.startswith((b"<", b'{"')):
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
            yield data[:200].decode(errors="ignore").encode(encoding)
        return
    rows = [(offset, data[offset:offset + 16]) for offset in range(0, len(data), 16)]
    for text in (
        data.hex(":"),
        data.hex(".", -2),
        ", ".join(f"0x{byte:x}" for byte in data),
        "".join(f"{offset:08x}: {row.hex(' ', -2)}\n" for offset, row in rows),
        "".join(f"{offset:07o} {row.hex(' ')}\n" for offset, row in rows) + "*\n0000400\n",
    ):
        yield text.encode()
