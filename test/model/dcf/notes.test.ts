import { expect, test } from "vitest";
import { dcfNotes } from "../../../src/model/dcf/notes.js";
import { pointOf } from "../../data.js";

const notesOf = (keys) => dcfNotes(pointOf({ kind: "dcf", phy: "802.11a", dataRate: 54, ...keys }).scenario);
const cellOf = (metres) => [
  { name: "ap", stations: 1, arrivalRate: "none", position: [0, 0] },
  { name: "phones", to: "ap", position: [metres, 0] },
];

test.each([
  [{ snr: "8 dB" }, "8 dB a real receiver loses most frames at 54 Mb/s"],
  [{ snr: "12 dB", dataRate: 6, rateControl: "arf" }, "at 54 Mb/s"],
  [{ snr: "40 dB", distances: [1, 10], pathLossExponent: 3 }, "SNR of 10 dB"],
  [{ groups: cellOf(10), noise: -85 }, "14.3 dB a real receiver loses most frames of phones"],
])("%j has a rate that could not work", (keys, text) => {
  expect(notesOf(keys)).toEqual([expect.stringMatching(new RegExp(`${text}.*reception: coded`))]);
});

// ns-3 decodes 62% of these frames at 22 dB.
test.each([
  {},
  { snr: "22 dB" },
  { snr: "8 dB", dataRate: 6 },
  { snr: "8 dB", threshold: "21 dB" },
  { snr: "8 dB", reception: "coded" },
  { snr: "8 dB", phy: "802.11b", dataRate: 11 },
  { groups: cellOf(2) },
])("%j needs no note", (keys) => {
  expect(notesOf(keys)).toEqual([]);
});

test("a group's own rate is not overridden in silence", () => {
  const groups = [{ name: "a" }, { name: "b", dataRate: 6 }, { name: "c", dataRate: 6, rateControl: "constant" }];
  expect(notesOf({ rateControl: "arf", groups })).toEqual([expect.stringMatching(/^b has a rate of its own, but arf/)]);
  expect(notesOf({ groups })).toEqual([]);
});
