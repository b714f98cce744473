import type { Arbitrary, Random } from "fast-check";
import type { Element, Signature } from "../../core/type.js";
import { draw, randomOf, shrinkable, tryTo } from "../arbitrary/combinators.js";
import { createMaker, weighted } from "../arbitrary/create.js";
import type { Maker } from "../arbitrary/maker.js";
import { elements } from "../arbitrary/objects.js";
import { Unmakeable } from "../arbitrary/recipe.js";
import type { Recipe } from "../arbitrary/recipe.js";
import { formsOf, isCall, movesOn } from "./moves.js";
import type { Move } from "./moves.js";
import { perform } from "./perform.js";
import { earlierValue } from "./reuse.js";
import { startRun } from "./run.js";
import type { Run, Session } from "./run.js";
import type { Step } from "./step.js";
import type { Outcome } from "./turn.js";

type Steps = Generator<Step, void, Outcome>;

const LONGEST_RUN = 50;
const READS_AFTER_A_CALL = 4;

/** Makes up runs, each step in the light of what the earlier ones gave. */
export class Explorer {
  calls = 0;
  results = 0;
  /** By path, whether each member that was within reach has given a result. */
  readonly reached = new Map<string, boolean>();
  hasMetCalls = false;
  readonly #tried = new Set<string>();
  readonly #random: Random;
  #maker = this.#createMaker();
  readonly #arguments = new Map<Signature, { parameters: Element[]; recipes: Arbitrary<Recipe[]> }[]>();
  #run: Run | undefined;
  /** How often, in this run, an earlier value is passed. */
  #reuse = 0;

  constructor(
    readonly session: Session,
    seed: number,
  ) {
    this.#random = randomOf(seed);
  }

  #createMaker(): Maker {
    return createMaker({
      isCareful: true,
      reuse: (type, random, isNeeded) =>
        this.#run && (isNeeded || random.nextDouble() < this.#reuse)
          ? earlierValue(this.#run, type, random)
          : undefined,
    });
  }

  async explore(): Promise<Run> {
    const run = (this.#run = await startRun(this.session));
    await perform(run, this.#plan(run));
    // The time limit may have struck while arguments were being made.
    if (run.isSpoilt) {
      this.#maker = this.#createMaker();
      this.#arguments.clear();
    }
    return run;
  }

  *#plan(run: Run): Steps {
    const random = this.#random;
    this.#reuse = [0.15, 0.5, 0.8][random.nextInt(0, 2)] ?? 0;
    // Each run has its favourites. With all members alike, `clear` would keep any list from growing.
    const tastes = new Map<string, number>();
    const tasteFor = ({ path }: Move): number => {
      tastes.set(path, tastes.get(path) ?? [0.05, 1, 1, 4][random.nextInt(0, 3)] ?? 1);
      return (tastes.get(path) ?? 1) * (this.#tried.has(path) ? 1 : 20);
    };
    const moves: Move[] = [];
    let seen = 0;
    const lookAround = function* (this: Explorer): Steps {
      for (let seenValue; !run.hasEnded && (seenValue = run.seenValues[seen]); seen++) {
        for (const move of movesOn(seenValue).filter(({ path }) => !this.session.isSkipped(path))) {
          this.hasMetCalls ||= isCall(move);
          if (move.member ?? isCall(move)) {
            moves.push(move);
            this.reached.set(move.path, this.reached.get(move.path) ?? false);
          } else if (run.taken.length < 10 * LONGEST_RUN) yield* this.#make(run, move);
        }
      }
    };
    yield* lookAround.call(this);
    for (let left = random.nextInt(4, LONGEST_RUN); left > 0 && !run.hasEnded; left--) {
      const counts = new Map<string, number>();
      for (const { path } of moves) counts.set(path, (counts.get(path) ?? 0) + 1);
      const weights = moves.map((move) => ((isCall(move) ? 1 : 0.3) * tasteFor(move)) / (counts.get(move.path) ?? 1));
      const move = moves[weighted(weights, random)];
      if (!move) break;
      yield* this.#make(run, move);
      if (isCall(move)) yield* this.#readAround(run, move, moves);
      yield* lookAround.call(this);
    }
  }

  /** A property may be wrong only until the next call. */
  *#readAround(run: Run, { target }: Move, moves: Move[]): Steps {
    const reads = moves.filter((move) => move.kind === "read" && move.target === target);
    for (let left = READS_AFTER_A_CALL; left > 0 && reads.length && !run.hasEnded; left--)
      for (const read of reads.splice(this.#random.nextInt(0, reads.length - 1), 1)) yield* this.#make(run, read);
  }

  *#make(run: Run, move: Move): Steps {
    const passed = this.#argumentsFor(move);
    this.#tried.add(move.path);
    const outcome = passed ? yield { id: String(run.taken.length), move, ...passed } : "unfit";
    if (outcome !== "unfit" && isCall(move)) this.calls++;
    if (outcome !== "answered") return;
    if (isCall(move)) this.results++;
    if (this.reached.has(move.path)) this.reached.set(move.path, true);
  }

  #argumentsFor(move: Move): Pick<Step, "args" | "parameters"> | undefined {
    if (!isCall(move)) return { parameters: [], args: shrinkable([]) };
    const forms = move.signatures.flatMap((signature) => {
      const known =
        this.#arguments.get(signature) ??
        formsOf(signature).map((parameters) => ({ parameters, recipes: elements(this.#maker, parameters) }));
      this.#arguments.set(signature, known);
      return known;
    });
    const form = forms[this.#random.nextInt(0, Math.max(0, forms.length - 1))];
    const args = form && tryTo(() => draw(form.recipes, this.#random));
    return !args || args instanceof Unmakeable ? undefined : { parameters: form.parameters, args };
  }
}
