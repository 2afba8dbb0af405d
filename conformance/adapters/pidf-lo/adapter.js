#!/usr/bin/env node
// Protocol 1 (docs/adapters.md) for the npm package pidf-lo.
//
// The adapter only renames fields, and mends nothing that the package gets wrong.
"use strict";

const readline = require("node:readline");
const { Circle, Civic, Device, Person, PidfLo, Tuple, XMLCompat, getNodeImpl } = loadPackage();

function loadPackage() {
  try {
    return require("pidf-lo");
  } catch (error) {
    if (error.code !== "MODULE_NOT_FOUND") throw error;
    console.error(`needs "npm install" in ${__dirname}`);
    process.exit(1);
  }
}

/** What the package has no class or property for. */
const lacks = [
  "sphere", "ellipse", "ellipsoid", "arc-band", "polygon", "prism", "nad83",
  "language", "script", "several-languages", "extensions",
  "relative", "dynamic", "confidence", "xml-relative-*",
];

class Rejected extends Error {}
class Unsupported extends Error {}

/** The package takes a string, so the bytes are decoded as XML 1.0 §4.3.3 says. */
function decode(bytes) {
  const start = bytes.toString("latin1", 0, 200);
  let encoding = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(start)?.[1] ?? "utf-8";
  if (/^(\xff\xfe|<\0)/.test(start)) encoding = "utf-16le";
  if (/^(\xfe\xff|\0<)/.test(start)) encoding = "utf-16be";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    throw new Rejected(error.message);
  }
}

function shapeToModel(shape) {
  const position = [shape.latitude, shape.longitude];
  if (shape.altitude !== undefined) position.push(shape.altitude);
  return shape instanceof Circle
    ? { type: "Circle", center: position, radius: shape.radius }
    : { type: "Point", position };
}

function holderToModel(holder) {
  const parts = holder.locations;
  const shapes = parts.filter((part) => !(part instanceof Civic));
  return {
    holder: holder instanceof Device ? "device" : holder instanceof Person ? "person" : "tuple",
    id: holder.id,
    timestamp: holder.timestamp?.toISOString(),
    method: parts[0].method || undefined,
    usageRules: { retransmissionAllowed: holder.retransmissionAllowed },
    shapes: shapes.map(shapeToModel),
    civic: parts.filter((part) => part instanceof Civic).map((part) => part.address),
    civicFirst: shapes.length > 0 && parts[0] instanceof Civic,
  };
}

function read(bytes) {
  const pidf = PidfLo.fromXML(decode(bytes));
  if (!pidf) throw new Rejected("PidfLo.fromXML returned nothing");
  const holders = pidf.locationTypes.filter((holder) => holder.locations.length > 0);
  if (holders.length === 0) throw new Rejected("PidfLo.fromXML found no location");
  return JSON.stringify({ entity: pidf.entity, locations: holders.map(holderToModel) });
}

const plainText = (text) => text?.value ?? text;

function shapeToSimple(shape) {
  if (shape.type !== "Point" && shape.type !== "Circle") {
    throw new Unsupported(`pidf-lo has no class for ${shape.type}`);
  }
  const [latitude, longitude, altitude] = shape.position ?? shape.center;
  return { latitude, longitude, altitude, radius: shape.radius };
}

function addressToSimple(address) {
  const fields = Object.entries(address).map(([name, text]) => [name, plainText(text)]);
  return { civic: Object.fromEntries(fields) };
}

function toHolder(location, index) {
  const shapes = (location.shapes ?? []).map(shapeToSimple);
  const addresses = (location.civic ?? []).map(addressToSimple);
  const parts = location.civicFirst ? [...addresses, ...shapes] : [...shapes, ...addresses];
  if (parts.length === 0) throw new Unsupported("pidf-lo takes points, circles and addresses");

  const Holder = { device: Device, person: Person }[location.holder] ?? Tuple;
  const holder = new Holder(
    location.id ?? `location${index}`,
    location.timestamp && new Date(location.timestamp),
    location.usageRules?.retransmissionAllowed,
  );
  // The package writes nothing without a method. A blank one says nothing, and satisfies it.
  const method = plainText(location.method) ?? " ";
  // This is the one way to make a location that the package documents.
  holder.locations = parts.flatMap((part) => {
    const pidf = PidfLo.fromSimpleLocation({ ...part, method });
    if (!pidf) throw new Rejected("PidfLo.fromSimpleLocation returned nothing");
    return pidf.locationTypes[0].locations;
  });
  return holder;
}

function write(bytes) {
  const { entity, locations } = JSON.parse(bytes.toString());
  const pidf = new PidfLo(entity ?? "pres:anonymous@anonymous.invalid");
  pidf.locationTypes = locations.map(toHolder);
  if (new Set(pidf.locationTypes.map((holder) => holder.id)).size < locations.length) {
    throw new Unsupported("pidf-lo gives a tuple, device or person one geopriv element");
  }
  return pidf.toXMLString();
}

function answer(request) {
  if (request.protocol) {
    const { name, version } = require("pidf-lo/package.json");
    return { protocol: 1, name, version, conversions: [["xml", "json"], ["json", "xml"]], lacks };
  }
  const { id, from, input } = request;
  try {
    const output = (from === "xml" ? read : write)(Buffer.from(input, "base64"));
    return { id, output: Buffer.from(output).toString("base64") };
  } catch (error) {
    if (error instanceof Rejected) return { id, rejected: error.message };
    if (error instanceof Unsupported) return { id, unsupported: error.message };
    throw error; // A crash is never a rejection.
  }
}

XMLCompat.initialize(getNodeImpl());
readline
  .createInterface({ input: process.stdin })
  .on("line", (line) => console.log(JSON.stringify(answer(JSON.parse(line)))));
