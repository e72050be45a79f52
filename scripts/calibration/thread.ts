// Measures all the cases of one population.
import { parentPort, workerData } from "node:worker_threads";
import { named } from "../../cnf/errors.ts";
import { casesOf } from "./cases.ts";
import { POPULATIONS } from "./populations.ts";

parentPort?.postMessage(casesOf(named("population", POPULATIONS, workerData.name), workerData.samples));
