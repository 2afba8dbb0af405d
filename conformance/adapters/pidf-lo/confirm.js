#!/usr/bin/env node
// Shows each fault listed in docs/implementations.md on the package itself, without the adapter or
// the suite. Exits 1 if one is no longer there.
"use strict";

const { PidfLo, XMLCompat, getNodeImpl } = require("pidf-lo");

XMLCompat.initialize(getNodeImpl());

function read(locationInfo, usageRules = "") {
  return PidfLo.fromXML(`<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@example.com">
    <tuple id="t"><status><geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10">
      <location-info>${locationInfo}</location-info><usage-rules>${usageRules}</usage-rules>
    </geopriv></status></tuple></presence>`).locationTypes[0];
}

const write = (fields) =>
  PidfLo.fromSimpleLocation({ latitude: 1, longitude: 2, method: "GPS", ...fields })?.toXMLString();

const point = (pos) => `<Point xmlns="http://www.opengis.net/gml"
  srsName="urn:ogc:def:crs:EPSG::4326"><pos>${pos}</pos></Point>`;
const address = `<civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">
  <FLR>2</FLR><ROOM>12</ROOM></civicAddress>`;
const allowed = `<retransmission-allowed
  xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy">true</retransmission-allowed>`;

const civic = read(address).locations[0].address;
const faults = {
  "reads retransmission-allowed true as false": !read(point("1 2"), allowed).retransmissionAllowed,
  "drops ROOM": civic.FLR === "2" && civic.ROOM === undefined,
  "loses a point with blanks around its numbers": read(point(" 1 2 ")).locations.length === 0,
  "takes latitude 91": read(point("91 2")).locations[0].latitude === 91,
  "refuses to write latitude 0": write({}) !== undefined && write({ latitude: 0 }) === undefined,
  "drops altitude 0": write({ altitude: 0 }).includes(">1 2<"),
  "writes an altitude under the 2D reference system": /4326.*>1 2 3</.test(write({ altitude: 3 })),
  "writes location-info last": /<gp:method>.*<gp:location-info>/.test(write({})),
};

for (const [fault, present] of Object.entries(faults)) {
  console.log(`${present ? "confirmed" : "not found"}: ${fault}`);
  if (!present) process.exitCode = 1;
}
