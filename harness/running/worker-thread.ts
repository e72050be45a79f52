// The thread of a lane that does the solving.

import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { Performer } from "./job-runner.ts";
import type { Batch, Done, Report, Started } from "./messages.ts";

const { port, scratch }: { port: MessagePort; scratch: string } = workerData;
const send = (message: Report | Done | Started): void => port.postMessage(message);
const performer = new Performer({ scratch, started: (program) => send({ program }) });

parentPort?.on("message", async (batch: Batch) => send(await performer.perform(batch, send)));
parentPort?.postMessage("ready");
