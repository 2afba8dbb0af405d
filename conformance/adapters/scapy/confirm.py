"""Shows each fault on Scapy's own classes, without the adapter or the suite. Exits 1 if one is no
longer there.
"""

from common.faults import report
from product import dhcp6

OPTION = bytes.fromhex("0024 0009 02 4154 0304") + b"Graz"


def building_fails() -> bool:
    try:
        bytes(dhcp6.DHCP6OptGeoConf(country_code=b"AT"))
    except TypeError:
        return True
    return False


reply = dhcp6.DHCP6_Reply(bytes(dhcp6.DHCP6_Reply()) + OPTION)
[city] = dhcp6.DHCP6OptGeoConf(OPTION).ca_elts

report({
    "Raises `TypeError` on building the option, unless the caller works out its length":
        building_fails() and len(bytes(dhcp6.DHCP6OptGeoConf(optlen=3))) == 7,
    "Reads the length of an element as two bytes, so that the city `Graz` is `raz`, and takes in "
    "any elements after it":
        city.CAvalue == b"raz" and dhcp6.DHCP6OptGeoConfElement(b"\x03\x01a\x04\x01b").CAvalue
        == b"\x04\x01b",
    "Writes the length of an element as two bytes":
        bytes(dhcp6.DHCP6OptGeoConfElement(CAtype=3, CAvalue=b"Graz")) == b"\x03\x00\x04Graz",
    "Leaves option 36 unknown when it dissects a message":
        isinstance(reply.payload, dhcp6.DHCP6OptUnknown),
    "Takes an option that ends within its country or an element, and text that is not UTF-8":
        dhcp6.DHCP6OptGeoConf(OPTION[:6]).country_code == b"A"
        and dhcp6.DHCP6OptGeoConf(OPTION[:-1]).ca_elts[0].CAvalue == b"ra"
        and dhcp6.DHCP6OptGeoConf(OPTION[:-1] + b"\xfc").ca_elts[0].CAvalue == b"ra\xfc",
    "Takes an option that is shorter than its length says":
        dhcp6.DHCP6OptGeoConf(OPTION[:7]).optlen == 9
        and dhcp6.DHCP6OptGeoConf(OPTION[:7]).country_code == b"AT",
    "Takes a country of digits or small letters":
        all(dhcp6.DHCP6OptGeoConf(b"\x00\x24\x00\x03\x02" + country).country_code == country
            for country in (b"01", b"us")),
})
