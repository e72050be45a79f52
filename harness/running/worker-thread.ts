// The thread of a worker process that does the solving.

import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { JobRunner } from "./job-runner.ts";
import type { Batch, Done, Report, Started } from "./messages.ts";

const { port, scratch, signals }: { port: MessagePort; scratch: string; signals: Float64Array } = workerData;
const send = (message: Report | Done | Started): void => port.postMessage(message);
const runner = new JobRunner({ scratch, signals, started: (program) => send({ program }) });

parentPort?.on("message", async (batch: Batch) => send(await runner.run(batch, send)));
parentPort?.postMessage("ready");
