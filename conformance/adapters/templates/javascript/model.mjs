// Builds and reads the format `json`, pidflo's neutral model of a location (docs/json.md).
//
//   model.write({ entity: "pres:alice@example.com", locations: [{
//     holder: "tuple", id: "a1", timestamp: "2024-05-01T12:00:00Z", method: "GPS",
//     usageRules: { retransmissionAllowed: false },
//     shapes: [model.shape("Circle", [[48.2, 16.37]], 30)],
//     civic: [{ lang: "de", country: "AT", [model.CIVIC_NAMES[3]]: "Wien" }],
//   }] })
//
// Only `locations` is required. null or an empty list means that a value is absent.

/**
 * The keys of an address beside `lang`, `country` and `extensions`, in the order of the XML schema,
 * with their numbers in the binary formats (RFC 4776 §3.4, RFC 5139 §3.1).
 */
export const CATYPES = {
  // @elements {name}: {catype},
};
export const CIVIC_NAMES = Object.fromEntries(
  Object.entries(CATYPES).map(([name, catype]) => [catype, name]),
);

/**
 * These CAtypes have no key of their own. Language and script make `lang`, as in "zh-Hant". An
 * extension (RFC 6848) is an entry of `extensions`, with `namespace`, `name` and `value`.
 */
export const LANGUAGE = 0, EXTENSION = 40, SCRIPT = 128;

/** Each type of shape: the key of its positions, then those of its measures (metres, degrees). */
export const SHAPES = {
  // @shapes {name}: [{keys}],
};

/**
 * A point is [latitude, longitude] or [latitude, longitude, altitude]. A ring does not repeat its
 * first point. The numbers are the measures, in the order of SHAPES.
 */
export function shape(type, points, ...numbers) {
  const [where, ...keys] = SHAPES[type];
  if (numbers.length !== keys.length) throw new TypeError(`${type} takes the measures [${keys}]`);
  const named = Object.fromEntries(keys.map((key, index) => [key, numbers[index]]));
  return { type, [where]: where === "vertices" ? points : points[0], ...named };
}

/** The vertices of a ring, or else a list of the one position or center. */
export function positions(shape) {
  const [where] = SHAPES[shape.type];
  return where === "vertices" ? shape[where] : [shape[where]];
}

/** In the order of SHAPES. */
export const measures = (shape) => SHAPES[shape.type].slice(1).map((key) => shape[key]);

/** A civic element, method or note is a string, or { value, lang }. */
export const text = (value) => value?.value ?? value;

export const read = (buffer) => JSON.parse(buffer.toString());
export const write = (document) => JSON.stringify(document);
