import { meanPowerAt, senses } from "../../../model/dcf/radio.js";
import { type DcfScenario, groupsOf, nodeGroupsOf, type StationGroup } from "../../../model/dcf/scenario.js";
import { fromDecibels } from "../../../model/values/quantity.js";
import { NoFormula } from "../../prediction.js";
import { fullExchange } from "./exchange.js";

/** Who hears whom, by mean powers. Nodes are indices into `nodeGroupsOf`, and powers are multiples of the noise. */
export class Topology {
  readonly groups: readonly StationGroup[];
  /** The nodes that send frames of their own. */
  readonly senders: readonly number[];

  constructor(readonly scenario: DcfScenario) {
    this.groups = groupsOf(scenario);
    this.senders = [...this.groups.keys()];
  }

  /** The one receiver of a network without `to` is no node, and counts as the sender's own group. */
  receiverOf(sender: number): number {
    return this.groups[sender].to ?? sender;
  }

  /** How many stations a group has beside one of each of the `others`. */
  stationsBeside(node: number, ...others: number[]): number {
    return nodeGroupsOf(this.scenario)[node].stations - others.filter((other) => other === node).length;
  }

  /** How many stations get a sender's frames in turn. */
  addresseesOf(sender: number): number {
    const to = this.groups[sender]?.to ?? null;
    return to === null ? 1 : this.stationsBeside(to, sender);
  }

  /** The groups that hold a sender other than one of each of these. */
  sendersBeside(...others: number[]): number[] {
    return this.senders.filter((sender) => this.stationsBeside(sender, ...others) > 0);
  }

  senses(hearer: number, sender: number): boolean {
    return senses(this.scenario, hearer, sender);
  }

  /** Without positions, all that is heard has the power 1, and there is no noise. */
  power(hearer: number, sender: number): number {
    const { radio } = this.scenario;
    if (!radio) return Number(this.senses(hearer, sender));
    return fromDecibels(meanPowerAt(this.scenario, hearer, sender) - radio.noise);
  }

  /** Whether so much power makes the medium busy, at a node that is locked on to none of it. */
  isLoud(power: number): boolean {
    const { radio } = this.scenario;
    return radio ? power >= fromDecibels(radio.energyThreshold - radio.noise) : power > 0;
  }

  decodes(hearer: number, sender: number, interference = 0): boolean {
    const { radio, channel } = this.scenario;
    if (!this.senses(hearer, sender)) return false;
    return radio ? this.power(hearer, sender) > channel.threshold * (1 + interference) : interference === 0;
  }

  /** Whether a sender's opening frame can still be on the air when the answer to another's that began with it is due. */
  outlasts(sender: number, other: number): boolean {
    const [longer, shorter] = [this.groups[sender], this.groups[other]].map((group) =>
      group.modes.map((mode) => fullExchange(this.scenario, group, mode).opening),
    );
    return Math.max(...longer) > Math.min(...shorter) + this.groups[other].timing.sifs;
  }

  /** Whether a station that collides with a longer frame takes the rest of it for an idle medium. */
  missesTheRest(hearer: number, sender: number): boolean {
    return this.outlasts(sender, hearer) && !this.isLoud(this.power(hearer, sender));
  }

  checkLinks(): void {
    const broken = this.groups.find(
      ({ to }, sender) => to !== null && !(this.senses(to, sender) && this.decodes(sender, to)),
    );
    if (broken) throw new NoFormula(`${broken.name} and its receiver are out of range, and the formulas need a link`);
  }

  /** Whether each sender hears every frame of the others' exchanges, and their receivers hear it. */
  isOneCell(): boolean {
    const hears = (sender: number, node: number): boolean =>
      this.stationsBeside(node, sender) === 0 || (this.decodes(sender, node) && this.senses(node, sender));
    return this.senders.every((sender) =>
      this.sendersBeside(sender).every((other) => hears(sender, other) && hears(sender, this.receiverOf(other))),
    );
  }
}
