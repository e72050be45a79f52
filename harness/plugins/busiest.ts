// A timeout leaves no stack trace. To point at a plug-in's loop, this runs it again for a moment under the profiler.

import { Session } from "node:inspector/promises";
import { fileURLToPath } from "node:url";
import { greatest } from "d3-array";
import { placeIn } from "./load.ts";
import type { Plugin } from "./shapes.ts";

/** "FILE:LINE" where most of the time went, among the plug-ins' own lines. */
export async function busiestPlace(plugins: readonly Plugin[], work: () => void): Promise<string> {
  const session = new Session();
  session.connect();
  try {
    await session.post("Profiler.enable");
    await session.post("Profiler.start");
    work();
    const { profile } = await session.post("Profiler.stop");
    const lines = profile.nodes.flatMap(({ callFrame, positionTicks = [] }) => {
      const file = callFrame.url.startsWith("file:") ? fileURLToPath(callFrame.url) : callFrame.url;
      const plugin = plugins.find(({ files }) => files.includes(file));
      return plugin
        ? positionTicks.map(({ line, ticks }) => ({ ticks, place: placeIn(`${file}:${line}`, plugin) }))
        : [];
    });
    return greatest(lines, ({ ticks }) => ticks)?.place ?? plugins[0].place;
  } finally {
    session.disconnect();
  }
}
