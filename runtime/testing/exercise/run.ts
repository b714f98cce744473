import type { Type } from "../../core/type.js";
import type { ContractError } from "../../core/errors.js";
import type { Recipe, Scene } from "../arbitrary/recipe.js";
import { printSteps } from "./step.js";
import type { Step, Taken } from "./step.js";
import { gather, SUBJECT } from "./seen-values.js";
import type { Naming, SeenValue } from "./seen-values.js";

/** What all the runs of one exercise share. */
export interface Session extends Naming {
  readonly type: Type;
  readonly name: string;
  readonly timeout: number;
  create(this: void): unknown;
  beforeCall?: ((path: string, code: string, lines: () => string[]) => void) | undefined;
  /** The members that had a promise which never settled. Their promises are from then on only watched. */
  readonly stalled: Set<string>;
  readonly hangs: { path: string; code: string }[];
}

export interface Breach {
  cause: ContractError;
  step: Step;
  /** The steps up to the moment of the breach. */
  taken: Taken[];
  /** It was in a promise that no step had waited for. */
  wasPending: boolean;
  /** It came after the last step had ended. */
  wasLate: boolean;
}

/** One subject, and what has been done with it. */
export class Run {
  readonly taken: Taken[] = [];
  /** The values of the implementation's. */
  readonly seenValues: SeenValue[] = [];
  /** What steps have left, by id. */
  readonly values = new Map<string, unknown>();
  /** The primitives that were passed, at any depth. */
  readonly primitives: unknown[] = [];
  readonly scene: Scene;
  breach: Breach | undefined;
  /** The first thing that was thrown. */
  refusal: unknown;
  /** A call was cut short, so the subject may be in any state. */
  isSpoilt = false;
  isOver = false;
  /** The code that is running has a time limit. */
  isGuarded = false;
  /** A function or a promise is out, and may yet be heard from. */
  mayHearMore = false;

  constructor(
    readonly session: Session,
    subject: unknown,
    /** Primitives to pass in place of those that the steps have. */
    readonly swaps: ReadonlyMap<unknown, unknown>,
  ) {
    const { type } = session;
    const valueOf = (id: string): unknown => {
      if (!this.values.has(id)) throw new ReferenceError("The step that gave this value was left out.");
      return this.values.get(id);
    };
    this.scene = {
      swap: (value) => (swaps.has(value) ? swaps.get(value) : value),
      answers: new Map<Recipe, Recipe[]>(),
      earlier: { valueOf, nameOf: String },
    };
    this.keep(SUBJECT, subject, { type, path: "", from: { owner: type, member: "", at: "" } });
  }

  get hasEnded(): boolean {
    return !!this.breach || this.isSpoilt;
  }

  keep(id: string, value: unknown, about: Pick<SeenValue, "type" | "path" | "from">): void {
    this.values.set(id, value);
    gather(this.seenValues, { ...about, value, place: { root: id, keys: [] } }, this.session);
  }

  blame(step: Step, cause: ContractError, wasPending = false): void {
    if (this.hasEnded || cause.blame !== "implementation") return;
    this.breach = { cause, step, taken: [...this.taken], wasPending, wasLate: this.isOver };
  }

  print(taken = this.breach?.taken ?? this.taken): string[] {
    const { breach, scene, session } = this;
    return printSteps(taken, scene, session.name, breach?.wasPending ? breach.step : undefined);
  }
}

export async function startRun(session: Session, swaps: ReadonlyMap<unknown, unknown> = new Map()): Promise<Run> {
  return new Run(session, await session.create(), swaps);
}
