import { tuple } from "fast-check";
import type { Arbitrary } from "fast-check";
import { instanceFor } from "../../contract/overloads.js";
import { eachElement, fits } from "../../core/fits.js";
import { printType } from "../../core/print.js";
import type { ObjectType, Signature } from "../../core/type.js";
import { deferred, tryTo } from "./combinators.js";
import type { Maker } from "./maker.js";
import { plain, Unmakeable } from "./recipe.js";
import type { Recipe, Scene } from "./recipe.js";

const NOTHING = plain(undefined);

function throwing(message: string): Recipe {
  return {
    make() {
      throw new TypeError(message);
    },
    print: () => "(() => { throw new TypeError(); })()",
  };
}

function withInstances(signature: Signature): Signature[] {
  return [signature, ...(signature.keyed?.cases.flatMap((each) => withInstances(each.signature)) ?? [])];
}

/** Functions that give one result for each signature. It is generated on first use, as it may hold functions in turn. */
export function functions(maker: Maker, type: ObjectType): Arbitrary<Recipe> {
  const declared = [...(type.calls ?? []), ...(type.constructs ?? []), ...(type.creates ?? [])];
  const all = declared.flatMap(withInstances);
  return tuple(...all.map(({ returns }) => deferred(() => maker.of(returns)))).map((results) => {
    const resultOf = (signature: Signature | undefined): Recipe => {
      const result = signature && tryTo(() => results[all.indexOf(signature)]?.());
      if (!(result instanceof Unmakeable)) return result ?? NOTHING;
      return throwing(`This generated function has no ${printType(result.type)} to return: ${result.reason}.`);
    };
    const answer = (receiver: unknown, args: unknown[], isNew: boolean): Recipe => {
      const signature = signatureFor((isNew ? (type.creates ?? type.constructs) : type.calls) ?? declared, args);
      if (!signature?.guard) return resultOf(signature);
      const { index, type: claimed, asserts } = signature.guard;
      const subject = index === undefined ? receiver : args[index];
      const holds = claimed ? fits(subject, claimed) : !!subject;
      return !asserts ? plain(holds) : holds ? NOTHING : throwing("The assertion does not hold.");
    };
    const recipe: Recipe = {
      make: (scene) =>
        function (this: unknown, ...args: unknown[]): unknown {
          scene.onCall?.(type, args, scene.path ?? "");
          const result = answer(this, args, !!new.target);
          scene.answers?.set(recipe, [...(scene.answers.get(recipe) ?? []), result]);
          return result.make({ ...scene, path: scene.path && `${scene.path}.result` });
        },
      print(scene) {
        const given = scene.answers?.get(recipe) ?? [scene.isAnswer ? NOTHING : resultOf(declared[0])];
        return printFunction(given, { ...scene, isAnswer: true }, !!type.constructs);
      },
    };
    return recipe;
  });
}

/** The first overload that the arguments fit, by preference one that has a parameter for each. */
function signatureFor(signatures: Signature[], args: unknown[]): Signature | undefined {
  const instances = signatures.map((signature) => instanceFor(signature, args));
  const fitting = instances.filter(({ parameters }) => eachElement(args, parameters, fits));
  const roomy = fitting.find(
    ({ parameters }) => parameters.some(({ rest }) => rest) || args.length <= parameters.length,
  );
  return roomy ?? fitting[0] ?? instances[0];
}

function printFunction(answers: Recipe[], scene: Scene, isClass: boolean): string {
  const codes = answers.map((answer) => answer.print(scene));
  const [first = "undefined"] = codes;
  if (isClass) return `function () { return ${first}; }`;
  if (codes.every((code) => code === first)) return arrow(first);
  return `((answers) => () => answers.shift()())([${codes.map(arrow).join(", ")}])`;
}

function arrow(result: string): string {
  return `() => ${result === "undefined" ? "{}" : result.startsWith("{") ? `(${result})` : result}`;
}
