// A thread that helps with one count.
import { parentPort } from "node:worker_threads";
import { type SharedPieces, workOn } from "./shared-pieces.ts";

parentPort?.on("message", (shared: SharedPieces) => {
  while (workOn(shared));
});
