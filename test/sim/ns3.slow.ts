import { test } from "vitest";
import { ns3Rows } from "../data.js";
import { expectLikeNs3, isAtKnee, numbered } from "./ns3.js";

const rows = numbered([...ns3Rows(), ...ns3Rows("ns3-presets.csv")]);

test.each(rows.filter(({ row }) => isAtKnee(row)))("the tuned loop meets ns-3 at the knee, row $number", ({ row }) =>
  expectLikeNs3(row, 5e7),
);

test.each(rows)("the event engine meets ns-3 row $number", ({ row }) =>
  expectLikeNs3(row, isAtKnee(row) ? 3e7 : 4e5, "events"),
);
