import { ruleOf, TYPED_RULES } from "./backoff.js";
import {
  acknowledgements,
  addressees,
  admissions,
  type Check,
  causes,
  certainties,
  contents,
  decisions,
  departures,
  draws,
  type Filter,
  fades,
  fates,
  firstWindows,
  lengths,
  navRuns,
  outcomes,
  periods,
  rates,
  responses,
  starts,
  strayEvents,
  windows,
} from "./checks.js";
import { isAnswer } from "./network.js";
import type { Choice } from "./rates.js";
import type { Fate, Reception } from "./reception.js";
import { atMost, before } from "./time.js";
import type { Turn } from "./turns.js";
import type { Wait } from "./waits.js";

const fated =
  (...some: Fate[]): Filter<Reception> =>
  ({ fate }) =>
    some.includes(fate);

/** Picks the turns whose AIFS began at the end of such a wait. */
const after =
  (cause: Wait["cause"], length?: "cut"): Filter<Turn> =>
  ({ waits, attempt }) => {
    const begun = waits.filter(({ from }) => before(from, attempt?.first.start ?? Infinity));
    const last = Math.max(...begun.map(({ to, uncut = to }) => (length === "cut" ? uncut : to)));
    return begun.some(
      ({ to, uncut, ...wait }) => wait.cause === cause && (length === "cut" ? uncut === last : to === last),
    );
  };

/** Picks the turns that end while such a frame passes the node. */
const despite =
  (applies: (reception: Reception, due: number) => boolean): Filter<Turn> =>
  ({ due }, { receptions }) =>
    receptions.some((it) => atMost(it.arrives, due) && before(due, it.leaves) && applies(it, due));

const follows =
  (...names: (keyof typeof TYPED_RULES)[]): Filter<unknown> =>
  (_, { node }) =>
    names.some((name) => ruleOf(node) === TYPED_RULES[name]);

const causedBy =
  (...some: Choice["cause"][]): Filter<Choice> =>
  ({ cause }) =>
    some.includes(cause);

const overlapped = ({ others }: Reception) => others.length > 0;
const captures =
  (capture: string): Filter<Reception> =>
  (it, { network }) =>
    network.scenario.channel.capture === capture && overlapped(it) && !isAnswer(it.frame);

/** The numbered rules of docs/models.md. A rule with several clauses has a check for each. */
export const RULES: Record<string, Check> = {
  "1. a counter that ends before a frame is sensed still sends": starts(despite((it, due) => atMost(due, it.sensed))),
  "2. a node that sends or is locked misses a frame": outcomes(fated("sending", "locked")),
  "2. a frame must stand out to be locked on to": outcomes(fated("drowned")),
  "3. a frame that stands out to its end is received": outcomes(fated("decoded")),
  "3. a late interferer spoils a frame": outcomes((it) => it.fate === "spoilt" && !it.error),
  "3. a frame takes its air time": lengths(),
  "4. a response follows after SIFS": responses(),
  "4. nothing else is a response": causes(),
  "4. sending ends a lock": outcomes(fated("abandoned")),
  "5. without positions, an overlap is fatal to an answer": outcomes(
    (it, { network }) => !network.scenario.radio && isAnswer(it.frame) && overlapped(it),
  ),

  "6. an attempt starts after AIFS and its idle slots": starts(),
  "6. a counter freezes": starts(({ frozen }, { network }) => frozen && !network.scenario.edca),
  "6. with edca it also drops at the end of AIFS": starts(({ frozen }, { network }) => frozen && network.scenario.edca),
  "7. a frame for another node sets the NAV": starts(after("nav")),
  "8. the NAV of a lone RTS ends early": starts(after("nav", "cut")),
  "9. a lost frame is followed by EIFS": starts(after("error")),
  "9. a lock cancels the error wait": starts(after("error", "cut")),
  "10. an attempt ends at its timeout": decisions(({ last }) => !last.reply),
  "10. or with the frame that came in time": decisions(({ last }) => last.reply),
  "11. a backoff lies in its window": draws(),
  "11. a failure doubles the window": windows(({ fate }, { node }) => !fate && !node.sender.backoff),
  "11. a delivery or a drop resets the window": windows(({ fate }, { node }) => fate && !node.sender.backoff),
  "11. a first frame backs off only from a busy medium": firstWindows(),
  "11. on an idle one it goes after AIFS": starts(({ found }) => found === "idle"),
  "11. a frame is dropped at its retry limit": fates(({ last }) => !last.answered),
  "11. a full queue takes no frame": admissions(),

  "12. an answer can survive an overlap": outcomes(
    (it) => isAnswer(it.frame) && it.fate === "decoded" && overlapped(it),
  ),
  "13. a faint frame is never received": outcomes(fated("faint")),
  "13. a faint frame holds up no counter": starts(despite(({ fate }) => fate === "faint")),
  "13. faint frames interfere": outcomes(
    (it) => ["drowned", "spoilt"].includes(it.fate) && overlapped(it) && it.others.every(({ audible }) => !audible),
  ),
  "14. a lock makes the medium busy": starts(after("lock")),
  "14. so does energy": starts((turn, history) => after("energy")(turn, history) && !after("lock")(turn, history)),
  "14. a weaker frame that was missed does not": starts(despite((it, due) => it.audible && before(it.sensed, due))),
  "15. addressees take turns": addressees(),
  "16. answering freezes the counter": starts(({ waits }) => waits.some(({ cause }) => cause === "answer")),
  "16. only an attempt or a first frame draws a backoff or ends a frame": strayEvents(),
  "17. an RTS gets no CTS while the NAV runs": responses(
    (it, history) => it.frame.type === "rts" && navRuns(history, it.leaves),
  ),
  "17. data gets its ACK even then": responses(
    (it, history) => it.frame.type === "data" && navRuns(history, it.leaves),
  ),
  "18. any frame but the answer fails the attempt": fates(
    ({ last }) => last.reply?.fate === "decoded" && !last.answered,
  ),
  "19. a duplicate is acknowledged again": responses(({ frame }, { node }) => {
    const earlier = node.sent.findLast(
      ({ type, to, start }) => type === "ack" && to === frame.from && start < frame.start,
    );
    return frame.type === "data" && earlier?.outcome === "collision";
  }),
  "19. a frame is delivered when its sender gets the ACK": fates(({ last }) => last.answered),
  "20. a periodic station keeps its phase": periods,

  "21. an addressee tries the strongest frame": outcomes(captures("strongest")),
  "21. or the first": outcomes(captures("first")),
  "21. or none": outcomes(captures("none")),
  "22. each frame has a new fade": fades((_, { network }) => !network.scenario.coherenceTime),
  "22. or keeps it for the coherence time": fades((_, { network }) => network.scenario.coherenceTime),

  "23. a rule's texts give the window": windows(follows("didd", "staircase")),
  "24. they read the slots that were counted down": windows(follows("idle")),
  "25. and the busy periods of others": windows(follows("busy")),

  "26. a code that needs more than the SINR loses the frame": certainties(({ chance }) => chance < 0.5),
  "26. one that needs less receives it": certainties(({ chance }) => chance > 0.5),
  "27. interference spares the subframes that it does not cover": certainties(
    ({ chance, reception }) => chance > 0.5 && reception.chances.some((other) => other < 0.5),
  ),
  "28. an aggregate and its block ACK take their air times": lengths(({ frames }) => frames > 1),
  "29. an attempt takes the oldest frames for one addressee": contents(),
  "29. within the window of the oldest": contents(({ windowBinds }) => windowBinds),
  "30. an answer names what has arrived": acknowledgements(),
  "30. in earlier attempts too": acknowledgements(({ known }) => known.length > 0),
  "30. the frames that it names are delivered": departures(({ attempt }) => attempt.last.answered),
  "31. a failure keeps all frames, or drops all": departures(({ attempt }) => !attempt.last.answered),
  "32. a rate stays until something moves it": rates(causedBy(undefined)),
  "32. successes raise it": rates(causedBy("successes")),
  "32. so does the timer": rates(causedBy("timer")),
  "32. a failed probe lowers it": rates(causedBy("probe")),
  "32. so does every second failure": rates(causedBy("failures")),
  "32. a failed RTS does not": rates(causedBy("failed RTS")),
  "33. AARF waits longer after a failed probe": rates(causedBy("longer wait")),
  "34. the ideal rate follows the SNR": rates(causedBy("snr")),
};
