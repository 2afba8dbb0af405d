INVITE urn:service:sos SIP/2.0
Via: SIP/2.0/TCP phone.example.com;branch=z9hG4bK1
From: <sip:caller@example.com>;tag=1
To: <urn:service:sos>
Call-ID: 1@phone.example.com
CSeq: 1 INVITE
Geolocation: <cid:location@example.com>
Geolocation-Routing: yes
Content-Type: application/pidf+xml
Content-ID: <location@example.com>
Content-Length: 542

<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml"
    entity="pres:caller@example.com">
  <tuple id="phone">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <gml:Point srsName="EPSG:4326">
            <gml:pos>48.19878 16.36972</gml:pos>
          </gml:Point>
        </gp:location-info>
        <gp:usage-rules/>
      </gp:geopriv>
    </status>
  </tuple>
</presence>
