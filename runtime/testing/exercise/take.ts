import { checkGuard } from "../../contract/guards.js";
import { isPlainPromise } from "../../contract/promise.js";
import { checkResult } from "../../contract/result.js";
import { checkSettled, promisedBy } from "../../contract/settled.js";
import { shallowVerdict } from "../../core/fits.js";
import { armsOf, isPromise } from "../../core/queries.js";
import { attempt, isThenable } from "../../core/reflect.js";
import type { Signature, Type } from "../../core/type.js";
import { get, isFunction, isObject } from "../../core/values.js";
import type { Callable } from "../../core/values.js";
import { array } from "../../kinds/array.js";
import { wrongTag } from "../../kinds/tags.js";
import { anyOf } from "../../kinds/union.js";
import { makeArguments } from "./arguments.js";
import { contractFor, iteratorOf, judge, judgeProperty } from "./judge.js";
import { isCall } from "./moves.js";
import type { Run } from "./run.js";
import { valueAt } from "./seen-values.js";
import { argumentId } from "./step.js";
import type { Step } from "./step.js";
import { announce, invoke, keep, UNKNOWN, wait } from "./turn.js";
import type { Outcome, Turn } from "./turn.js";

const MOST_ITEMS = 20;

export function take(run: Run, planned: Step): Outcome | Promise<Outcome> {
  const { place, type } = planned.move.target;
  const value = attempt(() => valueAt(run.scene.earlier?.valueOf(place.root), place.keys), undefined);
  // It may have become another arm of its union.
  if (
    !isObject(value) ||
    (planned.move.target.path && (shallowVerdict(value, type) === false || wrongTag(value, type)))
  )
    return "unfit";
  const step = { ...planned, move: { ...planned.move, target: { ...planned.move.target, value } } };
  const contract = contractFor(step.move, (error) =>
    run.blame(step, error, turn.isPending && isCall(step.move) && error.path.startsWith("result")),
  );
  const turn: Turn = { run, taken: { step }, contract };
  if (isCall(step.move)) return call(turn, value);
  const { kind, member, path, target } = step.move;
  announce(turn);
  if (kind === "iterate") return iterate(turn, value);
  if (!member) return settle(turn, value, type, []);
  const read = invoke(turn, () => get(value, member.key));
  if (!read) return "refused";
  judgeProperty(contract, read.value, member);
  run.keep(step.id, read.value, {
    type: member.type,
    path,
    from: { owner: target.type, member: member.key, at: path },
  });
  return "answered";
}

function call(turn: Turn, owner: object): Outcome | Promise<Outcome> {
  const { run, contract, taken } = turn;
  const { kind, member } = taken.step.move;
  const receiver = member && owner;
  const passed = makeArguments(run, taken.step, contract, receiver);
  if (!passed) return "unfit";
  const { args, signatures } = passed;
  args.forEach((arg, position) => run.values.set(argumentId(taken.step, position), arg));
  run.mayHearMore ||= args.some(isFunction);
  announce(turn);
  const result = invoke(turn, () => {
    // Anything else throws, and is found by the step that reads it.
    const callee = (member ? get(owner, member.key) : owner) as Callable;
    return kind === "new" ? Reflect.construct(callee, args) : Reflect.apply(callee, receiver, args);
  });
  if (!result) return "refused";
  const { value } = result;
  const returns = anyOf(signatures.map((signature) => signature.returns));
  checkGuard(contract, signatures, receiver, args, value);
  if (isThenable(value) && armsOf(returns).some(isPromise)) return settle(turn, value, returns, signatures);
  if (isObject(value) && isPlainPromise(value)) value.catch(() => undefined);
  checkResult(contract, signatures, value);
  keep(turn, value, returns);
  return "answered";
}

function settle(turn: Turn, promise: object, type: Type, signatures: Signature[]): Promise<Outcome> {
  const promised = promisedBy(turn.contract, type, promise);
  turn.taken.isAwaited = true;
  const work = Promise.resolve(promise).then((value: unknown) => {
    if (promised) checkSettled(turn.contract, signatures, promised, value, undefined);
    if (!turn.isPending) keep(turn, value, promised ?? UNKNOWN);
  });
  return wait(turn, work);
}

function iterate(turn: Turn, source: object): Promise<Outcome> {
  const { contract, taken } = turn;
  const { type, from } = taken.step.move.target;
  const { of: [item = UNKNOWN] = [], returns } = type.kind === "object" ? type : {};
  const drain = async (): Promise<void> => {
    const iterator = invoke(turn, () => iteratorOf(source))?.value;
    const advance = (key: string): unknown =>
      invoke(turn, () => (get(iterator, key) as Callable).call(iterator))?.value;
    const items: unknown[] = [];
    while (items.length < MOST_ITEMS && !turn.isPending) {
      taken.items = items.length + 1;
      const answer = advance("next");
      const next = isThenable(answer) ? await answer : answer;
      const value = get(next, "value");
      if (get(next, "done")) {
        // An iterator that has ended before answers `undefined`.
        if (returns && (items.length || value !== undefined))
          judge(contract, value, returns, `${from.at}.return`, "ended with a wrong value");
        break;
      }
      if (!judge(contract, value, item, `${from.at}[${items.push(value) - 1}]`, "yielded a wrong item")) break;
    }
    if (!turn.isPending) keep(turn, items, array(item));
  };
  return wait(turn, drain());
}
