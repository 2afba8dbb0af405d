// Connects a product to pidflo-conform, through protocol 1. See README.md.

import { createInterface } from "node:readline";

import * as model from "./model.mjs";

const greeting = {
  protocol: 1,
  name: "my-product",
  version: "0.1",
  conversions: [["xml", "json"], ["json", "xml"]],
  lacks: [],
};

/**
 * FILL IN THIS FUNCTION.
 *
 * Give the input, a Buffer, to your product, and return its result as a Buffer or a string. Throw
 * Rejected if it refuses the input, or Unsupported if it lacks the feature. Any other exception
 * counts as a crash.
 */
async function convert(from, to, input) {
  throw new Unsupported(`${from} to ${to} is not connected yet`);
}

// The rest is the protocol, and needs no change.

class Rejected extends Error {}
class Unsupported extends Error {}

async function answer({ from, to, input }) {
  try {
    const output = await convert(from, to, Buffer.from(input, "base64"));
    return { output: Buffer.from(output).toString("base64") };
  } catch (error) {
    if (error instanceof Rejected) return { rejected: error.message };
    if (error instanceof Unsupported) return { unsupported: error.message };
    throw error;
  }
}

// What the product prints goes to standard error, where it cannot break the protocol.
const toRunner = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  const reply = request.protocol ? greeting : { id: request.id, ...(await answer(request)) };
  await new Promise((sent) => toRunner(`${JSON.stringify(reply)}\n`, sent));
}
