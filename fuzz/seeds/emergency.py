"""A call and an address with the parts that the policies look at."""

import json

from .messages import PART, entity, message, multipart

NAMESPACE = "urn:ietf:params:xml:ns:EmergencyCallData"
BLOCKS = {
    "ProviderInfo": {
        "DataProviderString": "Acme", "ProviderID": "urn:nena:companyid:AC",
        "ProviderIDSeries": "NENA", "TypeOfProvider": "Subcontractor",
        "ContactURI": "tel:+15550100", "Language": "en", "SubcontractorPrincipal": "Apex",
        "SubcontractorPriority": "sub"},
    "ServiceInfo": {
        "ServiceEnvironment": "Business", "ServiceType": "VOIP", "ServiceMobility": "Fixed"},
    "DeviceInfo": {
        "DeviceClassification": "fixed", "DeviceSpecificData": "https://example.com/d",
        "DeviceSpecificType": "IEEE1512"},
    "SubscriberInfo": {"SubscriberData": ""},
    "Comment": {"Comment": "Ring twice"},
}
US_EXTENSIONS = {
    "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext": {"STP": "Avenue", "HNP": "N", "MP": "4"},
    "urn:nena:xml:ns:pidf:nenaCivicAddr": {"STPS": "of the", "LMKP": "Hall"},
    "urn:nena:xml:ns:pidf:nenaCivicAddr2": {"PCE": "0417", "HNC": "N 8", "UNIT_VALUE": "4"},
}


def block(name: str) -> str:
    fields = {"DataProviderReference": "1@example.com", **BLOCKS[name]}
    content = "".join(f"<{key}>{value}</{key}>" for key, value in fields.items())
    root = f"EmergencyCallData.{name}"
    return f'<{root} xmlns="{NAMESPACE}:{name}">{content}</{root}>'


def document_with(name: str) -> bytes:
    return (
        '<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@example.com"><tuple id="t">'
        '<status><geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>'
        '<Point xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326">'
        '<pos>44 -73</pos></Point></location-info><usage-rules/><method>Derived</method>'
        f'<provided-by><EmergencyCallDataReference xmlns="{NAMESPACE}" '
        'purpose="EmergencyCallData.ProviderInfo" ref="https://example.com/7"/>'
        f'<EmergencyCallDataValue xmlns="{NAMESPACE}">{block(name)}</EmergencyCallDataValue>'
        '</provided-by></geopriv></status></tuple></presence>').encode()


def call_with(name: str, document: bytes) -> bytes:
    head = [f"Content-Type: application/EmergencyCallData.{name}+xml",
            "Content-ID: <b@example.com>"]
    parts = [entity(PART, document), entity(head, block(name).encode())]
    field, body = multipart("b1", [*parts, entity(PART[:1], document_with(name))])
    return message([
        "INVITE urn:service:sos SIP/2.0", "To: <urn:service:sos>",
        "Geolocation: <cid:a@example.com>",
        f"Call-Info: <cid:b@example.com>;purpose=EmergencyCallData.{name}, "
        "<https://example.com/7>;purpose=EmergencyCallData.ProviderInfo", field], body)


def us_address() -> bytes:
    extensions = [{"namespace": namespace, "name": name, "value": value}
                  for namespace, fields in US_EXTENSIONS.items() for name, value in fields.items()]
    address = {"country": "US", "A1": "VT", "A2": "Addison County", "PRD": "North", "RD": "Quarry",
               "STS": "Street", "HNO": "8", "PC": "05753", "extensions": extensions}
    return json.dumps({"locations": [{"civic": [address]}]}).encode()
