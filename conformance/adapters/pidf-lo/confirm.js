#!/usr/bin/env node
// Shows each fault on the package itself, without the adapter or the suite. Exits 1 if one is no
// longer there.
"use strict";

const { Device, PidfLo, Point, XMLCompat, getNodeImpl } = require("pidf-lo");

XMLCompat.initialize(getNodeImpl());

const geopriv = (locationInfo, usageRules = "") =>
  `<geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10">
    <location-info>${locationInfo}</location-info><usage-rules>${usageRules}</usage-rules>
  </geopriv>`;
const readHolder = (holder) =>
  PidfLo.fromXML(`<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@example.com">
    ${holder}</presence>`).locationTypes[0];
const readTuple = (content, id = "t") =>
  readHolder(`<tuple id="${id}"><status>${content}</status></tuple>`);
const read = (locationInfo) => readTuple(geopriv(locationInfo)).locations[0];
const readAddress = (fields) =>
  read(`<civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
    >${fields}</civicAddress>`).address;

const point = (pos, system = 4326) => `<Point xmlns="http://www.opengis.net/gml"
  srsName="urn:ogc:def:crs:EPSG::${system}"><pos>${pos}</pos></Point>`;
const circle = (radii, unit = 9001, pos = "1 2") =>
  `<Circle xmlns="http://www.opengis.net/pidflo/1.0" srsName="urn:ogc:def:crs:EPSG::4326">
    <pos xmlns="http://www.opengis.net/gml">${pos}</pos>
    ${radii.map((r) => `<radius uom="urn:ogc:def:uom:EPSG::${unit}">${r}</radius>`).join("")}
  </Circle>`;
const rule = (name, text) =>
  `<${name} xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy">${text}</${name}>`;

const write = (fields) =>
  PidfLo.fromSimpleLocation({ latitude: 1, longitude: 2, method: "GPS", ...fields })?.toXMLString();

function writeHolder(holder) {
  const pidf = new PidfLo("pres:a@example.com");
  pidf.locationTypes = [holder];
  return pidf.toXMLString();
}

const droppedFields =
  "PRM POM RDSEC RDBR RDSUBBR BLD UNIT ROOM SEAT PLC PCN POBOX ADDCODE".split(" ");
const dropsField = (name) =>
  !Object.values(readAddress(`<${name}>value</${name}>`)).includes("value") &&
  !write({ civic: { [name]: "value" } }).includes(">value<");

const withRules = readTuple(
  geopriv(
    point("1 2"),
    rule("retransmission-allowed", "true") +
      rule("retention-expiry", "2099-01-01T00:00:00Z") +
      rule("external-ruleset", "https://example.com/rules") +
      rule("note-well", "private"),
  ),
);
const readDevice = readHolder(`<device xmlns="urn:ietf:params:xml:ns:pidf:data-model" id="d">
  ${geopriv(point("1 2"))}<deviceID>mac:00005e005301</deviceID></device>`);
const newDevice = Object.assign(new Device("d"), { locations: [new Point(1, 2, "GPS")] });

const provider = '<provided-by><method xmlns="urn:example">Other</method></provided-by>';

const faults = {
  "Ignores namespaces, and so takes another's `Point` or `A3` for the location":
    read('<Point xmlns="urn:example"><pos>10 20</pos></Point>').latitude === 10 &&
    readAddress('<A3 xmlns="urn:example">Nelson</A3><A3>Perth</A3>').A3 === "Nelson",
  "Takes a `method` of another namespace, inside `provided-by`, for the location's":
    readTuple(geopriv(point("1 2")).replace("</geopriv>", `${provider}</geopriv>`)).locations[0]
      .method === "Other" && !read(point("1 2")).method,
  "Takes a `geopriv` inside an unknown element for the tuple's own":
    readTuple(`<old xmlns="urn:example">${geopriv(point("3 4"))}</old>${geopriv(point("1 2"))}`)
      .locations[0].latitude === 3,
  "Ignores the reference system, and the unit of a radius":
    read(point("47 15", 3857)).latitude === 47 &&
    read(point("12 -7").replace(/urn:ogc[^"]*/, "urn:ietf:params:geopriv:relative:2d"))
      .latitude === 12 &&
    read(circle([2], 9036)).radius === 2,
  "Reads a number up to its first bad character: `47,07` is 47":
    read(point("47,07 15,43")).latitude === 47,
  "Loses a position with tabs, line ends or further blanks around its numbers":
    ["1\t2", " 1 2 ", "1\n2"].every((pos) => read(point(pos)) === undefined),
  "Reads `retransmission-allowed` `true` as false": withRules.retransmissionAllowed === false,
  "Keeps no `retention-expiry`, `external-ruleset` or `note-well`":
    !/2099|example.com\/rules|private/.test(JSON.stringify(withRules) + writeHolder(withRules)),
  [`Neither reads nor writes ${droppedFields.map((name) => `\`${name}\``).join(", ")}`]:
    !dropsField("FLR") && droppedFields.every(dropsField),
  "Neither reads nor writes `deviceID`, which a device must have":
    !/mac:|deviceID/.test(JSON.stringify(readDevice) + writeHolder(readDevice)),
  "Keeps blanks around an `id` or a country":
    readTuple(geopriv(point("1 2")), " t ").id === " t " &&
    readAddress("<country> AU </country>").country === " AU ",
  "Turns U+0085 and U+2028 into line ends, as only XML 1.1 does":
    readAddress("<A3>a\u0085b\u2028c</A3>").A3 === "a\nb\nc",
  "Takes XML that is not well-formed, and leaves a declared entity unexpanded":
    readAddress("<NAM>A & B</NAM>").NAM === "A & B" &&
    readAddress("<A3>Graz</A3></A4>").A3 === "Graz" &&
    PidfLo.fromXML(`<!DOCTYPE presence [<!ENTITY city "Graz">]><presence><tuple>
      ${geopriv("<civicAddress><A3>&city;</A3></civicAddress>")}</tuple></presence>`).simple.civic
      .A3 === "&city;",
  ["Checks no value: it takes latitude 91, longitude 286, a negative or second radius, " +
  "a circle with an altitude, a second `HNO` and any country"]:
    read(point("91 286")).longitude === 286 &&
    write({ latitude: 91 }).includes(">91 2<") &&
    read(circle([-5, 6])).radius === -5 &&
    read(circle([5], 9001, "1 2 3")).altitude === 3 &&
    readAddress("<country>Austria</country><HNO>1</HNO><HNO>2</HNO>").country === "Austria",
  "Refuses to write latitude 0 or longitude 0":
    write({}) !== undefined && !write({ latitude: 0 }) && !write({ longitude: 0 }),
  "Drops altitude 0, and writes a circle of radius 0 as a point":
    write({ altitude: 0 }).includes(">1 2<") && !write({ radius: 0 }).includes("Circle"),
  "Writes an altitude under the 2D reference system": /4326.*>1 2 3</.test(write({ altitude: 3 })),
  "Writes `location-info` last and `timestamp` first, against the schemas":
    /<timestamp>.*<status>.*<gp:method>.*<gp:location-info>/.test(write({ timestamp: new Date() })),
  "Writes `retransmission-allowed` outside the basicPolicy namespace":
    write({}).includes("<gp:retransmission-allowed>no<"),
  "Writes a `status` in a device or person":
    /<dm:device[^>]*><status>/.test(writeHolder(newDevice)),
};

for (const [fault, present] of Object.entries(faults)) {
  console.log(`${present ? "confirmed" : "not found"}: ${fault}`);
  if (!present) process.exitCode = 1;
}
