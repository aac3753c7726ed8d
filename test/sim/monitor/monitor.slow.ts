import { test } from "vitest";
import { expectRulesKept } from "./expectations.js";

test("the event engine keeps every rule in 1,200 random networks", () => expectRulesKept(300, 600, 80211));
