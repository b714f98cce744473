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
