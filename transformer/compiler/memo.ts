import type { Port } from "./port.js";

/** Asks once for each key. */
export function cached<Key, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, ask(key));
    // The answer itself may be `undefined`.
    return answers.get(key) as Answer;
  };
}

/** Searches each file once for each word. */
export function searcher(textOf: (file: string) => string): (file: string, word: string) => boolean {
  const search = cached((word: string) => cached((file: string) => textOf(file).includes(word)));
  return (file, word) => search(word)(file);
}

/** Makes one value for each port, which lasts as long as the port does. */
export function perPort<Value>(make: (port: Port) => Value): (port: Port) => Value {
  const values = new WeakMap<Port, Value>();
  return (port) => {
    const value = values.get(port) ?? make(port);
    values.set(port, value);
    return value;
  };
}

/** Asks once for each port and key. */
export function cachedPerPort<Key, Answer>(ask: (port: Port, key: Key) => Answer): (port: Port, key: Key) => Answer {
  const askerOf = perPort((port) => cached((key: Key) => ask(port, key)));
  return (port, key) => askerOf(port)(key);
}
