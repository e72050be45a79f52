// A thread that helps with one count.
import { parentPort } from "node:worker_threads";
import { type Board, workOn } from "./board.ts";

parentPort?.on("message", (board: Board) => {
  while (workOn(board));
});
