import { setImmediate } from "node:timers/promises";

/** V8 does not see the bitmaps that drawing leaves behind, and so lets those of many experiments pile up. */
export async function collectGarbage(): Promise<void> {
  if (!process.features.inspector) return;
  const { Session } = await import("node:inspector/promises");
  const session = new Session();
  session.connect();
  await Promise.all([session.post("HeapProfiler.collectGarbage"), setImmediate()]);
  session.disconnect();
  // Native memory is given back on the next turn of the event loop.
  await setImmediate();
}
