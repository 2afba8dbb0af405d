#!/usr/bin/env node
// Protocol 1 (docs/certifying.md) for the npm package pidf-lo.
//
// The adapter only renames fields. It answers "unsupported" where the package has no class or
// property for something, and mends nothing that the package gets wrong.
"use strict";

const readline = require("node:readline");
const { Circle, Civic, Device, Person, PidfLo, XMLCompat, getNodeImpl } = require("pidf-lo");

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
  const xml = decode(bytes);
  const pidf = PidfLo.fromXML(xml);
  if (!pidf) throw new Rejected("PidfLo.fromXML returned nothing");
  const other = /<(?:[\w.-]+:)?(Sphere|Ellipse|Ellipsoid|ArcBand|Polygon|Prism|relative-location)\b/;
  const element = other.exec(xml)?.[1];
  if (element) throw new Unsupported(`pidf-lo has no class for ${element}`);

  const holders = pidf.locationTypes.filter((holder) => holder.locations.length > 0);
  if (holders.length === 0) throw new Rejected("PidfLo.fromXML found no location");
  return JSON.stringify({ entity: pidf.entity, locations: holders.map(holderToModel) });
}

const plainText = (text) => text?.value ?? text;

function toSimpleLocation(location) {
  const { shapes = [], civic = [] } = location;
  if (location.relative || shapes.length > 1 || civic.length > 1) {
    throw new Unsupported("a SimpleLocation has one shape and one address");
  }
  const simple = {
    // The package writes nothing without a method. A blank one says nothing, and satisfies it.
    method: plainText(location.method) ?? " ",
    timestamp: location.timestamp && new Date(location.timestamp),
  };
  for (const shape of shapes) {
    if (shape.type !== "Point" && shape.type !== "Circle") {
      throw new Unsupported(`pidf-lo has no class for ${shape.type}`);
    }
    [simple.latitude, simple.longitude, simple.altitude] = shape.position ?? shape.center;
    simple.radius = shape.radius;
  }
  for (const address of civic) {
    const fields = Object.entries(address).map(([name, text]) => [name, plainText(text)]);
    simple.civic = Object.fromEntries(fields);
  }
  return simple;
}

function write(bytes) {
  const { entity = "pres:anonymous@anonymous.invalid", locations } = JSON.parse(bytes.toString());
  if (locations.length !== 1) throw new Unsupported("a SimpleLocation is one location");
  const [location] = locations;
  const pidf = PidfLo.fromSimpleLocation(toSimpleLocation(location), entity);
  if (!pidf) throw new Rejected("PidfLo.fromSimpleLocation returned nothing");

  const [tuple] = pidf.locationTypes;
  const Holder = { device: Device, person: Person }[location.holder] ?? tuple.constructor;
  const holder = new Holder(
    location.id ?? tuple.id,
    tuple.timestamp,
    location.usageRules?.retransmissionAllowed,
  );
  holder.locations = tuple.locations;
  pidf.locationTypes = [holder];
  return pidf.toXMLString();
}

function answer(request) {
  if (request.protocol) {
    const { name, version } = require("pidf-lo/package.json");
    return { protocol: 1, name, version, conversions: [["xml", "json"], ["json", "xml"]] };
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
