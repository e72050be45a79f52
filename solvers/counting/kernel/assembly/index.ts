// CDP with the paper's unit and split rules. memory.ts explains the tables, and wide.ts is the place to start.
export { COLUMNS, RESULT, ROWS } from "./memory";
export { count } from "./wide";
