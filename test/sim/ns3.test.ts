import { test } from "vitest";
import { ns3Rows } from "../data.js";
import { expectLikeNs3, isAtKnee, numbered } from "./ns3.js";

test.each(numbered([...ns3Rows(), ...ns3Rows("ns3-presets.csv")]).filter(({ row }) => !isAtKnee(row)))(
  "ns-3 row $number: $phy at $dataRate Mb/s, $stations stations, window $window, $access, $arrivalRate",
  ({ row }) => expectLikeNs3(row, 1e6),
);
