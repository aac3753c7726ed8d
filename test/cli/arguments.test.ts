import { expect, test } from "vitest";
import { Sandbox } from "./command.js";

test("a formula that starts with a minus is no flag, and a flag's negative value is no formula", async () => {
  const sandbox = new Sandbox();
  const [formula, law] = await Promise.all([
    sandbox.fadesim("eval", "--format", "csv", "-abs(2)^2"),
    sandbox.fadesim("eval", "rayleigh", "--moment", "-2", "--format", "csv"),
  ]);
  expect(formula).toMatchObject({ status: 0, stdout: "value,error\n-4,0\n" });
  expect(law).toMatchObject({ status: 0, stdout: "k,moment\n-2,Inf\n" });
});
