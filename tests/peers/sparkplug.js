// Sparkplug B by another implementation.
// Usage: sparkplug.js decode       turns lines of "topic hex" into JSON lines
//        sparkplug.js fields       turns lines of hex into JSON lines of the fields that are present
//        sparkplug.js rebirth FILE writes a rebirth command
const fs = require("node:fs");
const readline = require("node:readline");
const codec = require("sparkplug-payload").get("spBv1.0");
const { Payload } = require("sparkplug-payload/lib/sparkplugPayloadProto").org.eclipse.tahu.protobuf;

const plain = (_, value) => (typeof value?.toNumber === "function" ? value.toNumber() : value);

if (process.argv[2] === "rebirth") {
  const metrics = [{ name: "Node Control/Rebirth", type: "Boolean", value: true }];
  fs.writeFileSync(process.argv[3], codec.encodePayload({ timestamp: Date.now(), metrics }));
} else if (process.argv[2] === "fields") {
  readline.createInterface({ input: process.stdin }).on("line", (hex) => {
    console.log(JSON.stringify(Payload.toObject(Payload.decode(Buffer.from(hex, "hex")), { longs: Number })));
  });
} else {
  readline.createInterface({ input: process.stdin }).on("line", (line) => {
    const [topic, hex] = line.split(" ");
    console.log(JSON.stringify({ topic, ...codec.decodePayload(Buffer.from(hex, "hex")) }, plain));
  });
}
